import { container, input, scope, scoped } from "di-gen";
import { type Ledger, Session } from "./session.js";

export const App = container<{ ledger: Ledger }>(
  input<Ledger>("ledger"),
  scope<{ session: Session }>("request", input<string>("id"), scoped(Session)),
);
