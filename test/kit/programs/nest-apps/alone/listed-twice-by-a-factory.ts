// Only the instance tells whether a factory builds a second one.
import { container, singleton } from "di-gen";
import { type Alone, log } from "../harness.js";

export class Pool {
  onModuleInit = () => log("opens");
}

export const App = container<object>(singleton(Pool).resolvable());

export const app: Alone = {
  module: () => ({ providers: [{ provide: Pool, useFactory: () => new Pool() }] }),
  logs: [
    "error: Pool is a root of the container, and AppModule lists it as well, so there are two of it, and its onModuleInit would",
  ],
};
