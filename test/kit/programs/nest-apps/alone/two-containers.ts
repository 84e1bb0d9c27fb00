// A consumer that Nest builds late still gets a transient root from the container that has it.
import { Controller, Inject, Module } from "@nestjs/common";
import { container, transient } from "di-gen";
import { DiGenModule } from "di-gen/nest";
import { type Alone, log, nap } from "../harness.js";

export class Ticket {}

export class Clock {
  onModuleInit = () => log("clock starts");
}

@Controller()
class Booth {
  constructor(
    @Inject("slow") readonly slow: unknown,
    readonly ticket: Ticket,
  ) {}
}

export const App = container<object>(transient(Ticket).resolvable());
export const Other = container<{ clock: Clock }>();

let other: { createOther: () => never; rootsOther: never };

@Module({ controllers: [Booth], providers: [{ provide: "slow", useFactory: () => nap() }] })
class Station {}

export const app: Alone = {
  options: (generated) => ((other = generated as never), {}),
  module: () => ({ imports: [Station, DiGenModule.forRoot({ create: other.createOther, roots: other.rootsOther })] }),
  run: (nest) => log("has a ticket", nest.get(Booth).ticket instanceof Ticket),
  logs: ["clock starts", "has a ticket true"],
};
