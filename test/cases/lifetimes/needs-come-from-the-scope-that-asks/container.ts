import { container, input, scope, scoped, transient } from "di-gen";
import { Audit, Cart, type Page, Stamp } from "./services.js";

export const App = container<{ stamp: Stamp }>(
  input<string>("name"),
  transient(Stamp),
  scoped(Audit),
  scope<{ cart: Cart }>(
    "session",
    input<string>("name"),
    scoped(Cart),
    scope<{ page: Page }>("request", input<string>("name")),
  ),
);
