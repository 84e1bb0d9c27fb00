import { EventEmitter2, EventEmitterModule, OnEvent } from "@nestjs/event-emitter";
import { container, singleton } from "di-gen";
import { type Alone, log } from "../harness.js";

export class Ear {
  @OnEvent("ring")
  hear() {
    log("heard");
  }
}

export class Head {
  constructor(readonly ear: Ear) {}
}

export const App = container<{ head: Head }>(singleton(Ear));

export const app: Alone = {
  module: () => ({ imports: [EventEmitterModule.forRoot()], providers: [Ear, Head] }),
  run: (nest) => nest.get(EventEmitter2).emit("ring"),
  logs: [
    "warning: Head is a root of the container, and AppModule lists it as well",
    "warning: di-gen builds Ear, and AppModule lists it as well",
    "heard",
  ],
};
