// `createApp` is sync here, and still the hook of what a hooked instance needs is waited for.
import { container, onStop } from "di-gen";
import { type Alone, log, nap } from "../harness.js";

export class Pool {
  onModuleInit = () => nap().then(() => log("pool opens"));
}

export class Outbox {
  constructor(readonly pool: Pool) {}
  onModuleInit = () => log("outbox starts");
}

export const App = container<{ outbox: Outbox }>(onStop(async (_: Outbox) => log("flushed")));

export const app: Alone = { logs: ["pool opens", "outbox starts", "flushed"] };
