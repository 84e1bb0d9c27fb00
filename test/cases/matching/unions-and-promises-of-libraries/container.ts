import { container, input, singleton } from "di-gen";
import { choose, Pool, connect, registry, type Store } from "./services.js";

export const App = container<{ store: Store; pool: Pool; spare: Pool }>(
  input<string>("kind"),
  singleton(choose, connect),
  singleton(Pool).named("spare").disposeWith(registry.release),
);
