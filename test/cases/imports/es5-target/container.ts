import { container, input, scope, scoped, singleton, value } from "di-gen";
import { noCache, Unit } from "./services.js";

export const App = container<object>(
  singleton(noCache),
  scope<{ unit: Unit }>("job", input<string>("id"), scoped(Unit).with({ spare: value(null) })),
);
