import { container, decorate, group, input, onStart, singleton, transient, use, when } from "di-gen";
import { again, Dimmer, Engine, Garage, Guarded, Lamp, Left, type Light, Metered, Right, type Service } from "./services.js";

const boot = onStart((service: Service) => service.boot());
export const TwoGroups = container<{ left: Left; right: Right }>(
  singleton(Engine),
  group(singleton(Left), decorate(Metered)).exposing<[Left]>(),
  group(singleton(Right), decorate(Guarded)).exposing<[Right]>(),
  boot,
);
// A Light has no boot, so the dimmer cannot pass the call on.
export const OtherType = container<{ light: Light }>(singleton(Lamp), decorate(Dimmer), boot);
// Of the two engines, one is inside a decorator.
export const Transients = container<object>(
  transient(Engine),
  decorate(Metered),
  singleton(Left).eager(),
  singleton(Right).with({ service: use<Engine>() }).eager(),
  boot,
);
export const HandedOn = container<{ all: Service[] }>(singleton(Engine, again), decorate(Metered), boot);
export const BehindThunk = container<{ garage?: Garage }>(input<boolean>("on"), when((on: boolean) => on, singleton(Garage)), boot);
