import { container, group, input, scope, singleton, transient, value } from "di-gen";
import { Db, Clock, Shipping, Label, type Job } from "./services.js";
import { billing } from "./billing-group.js";

const shipping = group(
  billing,
  singleton(Db).with({ name: value("shipping") }),
  singleton(Shipping),
  transient(Label),
).exposing<[Shipping, Job, Label]>();
export const App = container<{ shipping: Shipping; db: Db; jobs: Job[]; clock: Clock }>(
  shipping,
  singleton(Db).with({ name: value("app") }),
  singleton(Clock),
  scope<{ label: Label }>("request", input<string>("user")),
);
