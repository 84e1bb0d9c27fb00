// The start hooks still wait for the input's, which is not started again for being a root too.
import { Module, type OnModuleInit } from "@nestjs/common";
import { container, input, onStart } from "di-gen";
import { type Alone, log, nap } from "../harness.js";

export class Pool implements OnModuleInit {
  onModuleInit = () => log("pool opens");
}

@Module({ providers: [Pool], exports: [Pool] })
class Pools {}

export class Warmer {
  constructor(readonly pool: Pool) {}
}

export const App = container<{ warmer: Warmer; pool: Pool }>(
  input<Pool>("pool"),
  onStart((_: Warmer) => log("warmed")),
);

export const app: Alone = {
  options: ({ createApp }) => ({
    create: (inputs: object) => nap().then(() => createApp(inputs)),
    imports: [Pools],
    inputs: { pool: Pool },
  }),
  logs: ["pool opens", "warmed"],
};
