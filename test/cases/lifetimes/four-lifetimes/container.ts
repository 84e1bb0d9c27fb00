import { container, scope, scoped, singleton, transient } from "di-gen";
import { Cache, Cart, Clock, Needs, Token, Work } from "./services.js";

export const App = container<{ clock: Clock }>(
  singleton(Clock),
  scoped(Work),
  transient(Token, Needs),
  scope<{ needs: Needs }>(
    "session",
    singleton(Cache),
    scoped(Cart),
    scope<{ needs: Needs }>("request"),
  ),
);
