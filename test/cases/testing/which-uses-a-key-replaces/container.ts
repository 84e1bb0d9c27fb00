import { container, singleton } from "di-gen";
import { Sql, Db, type Reader, type Repo } from "./services.js";

export const App = container<{ repo: Repo; reader: Reader; db: Db; replica: Db }>(
  singleton(Sql, Db),
  singleton(Db).named("replica"),
).testing();
