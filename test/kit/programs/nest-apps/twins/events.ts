// Listeners that are two roots, no root, behind a thunk, a value, and on each side of a `when`.
import { Injectable } from "@nestjs/common";
import { EventEmitter2, EventEmitterModule, OnEvent } from "@nestjs/event-emitter";
import { container, input, singleton, value, when } from "di-gen";
import { log, type Twin } from "../harness.js";

export abstract class Ear {
  @OnEvent("ring")
  hear(who: string) {
    log(this.constructor.name, "hears", who);
  }
}

export abstract class Butler extends Ear {}
export class Jeeves extends Butler {}
export class Maid extends Ear {}
export class Cook extends Ear {}
export class Dog extends Ear {}
export class DayPorter extends Ear {}
export class NightPorter extends Ear {}

@Injectable()
export class Bell {
  constructor(private readonly events: EventEmitter2) {}
  onApplicationBootstrap = () => this.events.emit("ring", "the start");
}

export class House {
  constructor(
    readonly maid: Maid,
    readonly cook: () => Cook,
    readonly dog: Dog,
  ) {}
}

export const dog = new Dog();

export const App = container<{ butler: Butler; jeeves: Jeeves; house: House; bell: Bell }>(
  input<EventEmitter2>("events"),
  singleton(Jeeves, Maid, Cook),
  value(dog),
  when(() => true, singleton(DayPorter).resolvable()),
  when(() => false, singleton(NightPorter).resolvable()),
);
export const Wired = container<object>(
  input<EventEmitter2>("events"),
  singleton(Jeeves, Maid, Cook, DayPorter, Bell).resolvable(),
).testing();

export const app: Twin = {
  providers: [Jeeves, Maid, Cook, Dog, DayPorter, Bell],
  module: () => ({ imports: [EventEmitterModule.forRoot()] }),
  options: () => ({ inputs: { events: EventEmitter2 } }),
  run: (nest) => nest.get(EventEmitter2).emit("ring", "a guest"),
  shows: ["Jeeves hears the start", "Cook hears a guest", "DayPorter hears a guest"],
};
