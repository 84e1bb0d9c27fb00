import { OnEvent } from "@nestjs/event-emitter";
import { container, singleton } from "di-gen";
import { type Alone, log } from "../harness.js";

export class Cashier {
  @OnEvent("sold")
  charge() {}

  dispose = () => log("released");
}

export const App = container<object>(singleton(Cashier).resolvable());

export const app: Alone = {
  module: () => ({ providers: [Cashier] }),
  logs: [
    "released",
    "error: Cashier is a root of the container, and AppModule lists it as well, so there are two of it, and its handlers would run twice.",
  ],
};
