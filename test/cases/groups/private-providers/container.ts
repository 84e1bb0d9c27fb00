import { container, group, input, scope, singleton } from "di-gen";
import { Db, Ledger, Billing, Mailer, type Caller } from "./services.js";

const billing = group(singleton(Db, Billing)).exposing<[Billing, Ledger]>();
export const App = container<{ billing: Billing }>(
  billing,
  scope<{}>("request", input<Caller>("caller"), singleton(Mailer)),
  scope<{ mailer: Mailer }>("job"),
);
