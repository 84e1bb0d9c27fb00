import { autowire, container, input, scope, singleton } from "di-gen";
import { Db } from "./services.js";

export const App = container<{ dispose: Db; then: Db; constructor: Db; __proto__: Db; createJobScope: Db }>(
  singleton(Db),
  scope<{ toString: Db }>("job", input<string>("id"), input<number>("id")),
  scope<{}>("Job"),
  scope<{}>("*/", autowire(false)),
);
export const app = container<{}>();
