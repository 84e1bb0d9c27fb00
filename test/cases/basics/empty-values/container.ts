import { container, group, scope, scoped, singleton, transient, value } from "di-gen";
import { noCache, zero, nothing, Reader } from "./services.js";

const shared = group(
  value("").named("empty"),
  value(false).named("off"),
  value(undefined).named("missing"),
  value([]).named("list"),
  transient(Reader),
);
export const App = container<{ reader: Reader }>(
  shared,
  singleton(noCache),
  singleton(zero).named("zero"),
  singleton(nothing).named("nothing"),
);
export const ScopedApp = container<{}>(
  shared,
  scope<{ reader: Reader }>("job", scoped(noCache), scoped(zero).named("zero"), scoped(nothing).named("nothing")),
);
