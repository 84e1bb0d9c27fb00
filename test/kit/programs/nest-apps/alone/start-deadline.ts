import { container, deadlines, onStart } from "di-gen";
import { type Alone, log } from "../harness.js";

export class Pool {
  onModuleInit = () => new Promise(() => {});
  dispose = () => log("released");
}

export class Cache {
  constructor(readonly pool: Pool) {}
}

export const App = container<{ cache: Cache }>(
  onStart(async (_: Cache) => log("warmed")),
  deadlines({ start: 50 }),
);

export const app: Alone = { logs: ["released", "error: App did not start within 50 ms"] };
