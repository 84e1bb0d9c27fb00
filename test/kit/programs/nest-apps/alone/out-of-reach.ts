import { OnEvent } from "@nestjs/event-emitter";
import { container, scope, scoped, singleton } from "di-gen";
import { type Alone, log } from "../harness.js";

export class ScopedEar {
  @OnEvent("ring")
  hear() {}
}

export class Job {
  constructor(readonly ear: ScopedEar) {}
}

export class Printer {
  onModuleDestroy = () => log("printer stops");
}

export const findPrinter = async () => new Printer();

export const App = container<{ office: Office }>(singleton(findPrinter), scope<{ job: Job }>("job", scoped(ScopedEar)));

export class Office {
  constructor(readonly printer: () => Promise<Printer>) {}
}

export const app: Alone = {
  run: (nest) => nest.get(Office).printer(),
  logs: [
    "warning: ScopedEar belongs to a scope that Nest cannot open",
    "warning: findPrinter is built at its first use",
    "printer stops",
  ],
};
