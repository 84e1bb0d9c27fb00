import { container, decorate, group, input, scope, scoped, singleton, value } from "di-gen";
import { Smtp, SqlUnit, SqlRepo, Clock, Loud, Signup, type Unit, type Settings } from "./services.js";
import { FakeMailer, FakeUnit, FakeUsers, MemoryRepo } from "./fakes.test.js";

export const App = container<{ signup: Signup }>(
  group(singleton(Smtp, Signup), decorate(Loud)).exposing<[Signup]>(),
  input<Settings>("settings"),
  value(80).named("port"),
  singleton(SqlRepo),
  scope<{ unit: Unit }>("request", scoped(SqlUnit)),
);
export const FakeApp = App.override(
  singleton(FakeMailer, FakeUsers),
  scoped(FakeUnit),
  value<Settings>({ url: "fixed" }),
  value(0).named("port"),
  value<Clock>({ now: "frozen" }),
);
export const TwiceApp = FakeApp.override(singleton(MemoryRepo), input<number>("port"));
