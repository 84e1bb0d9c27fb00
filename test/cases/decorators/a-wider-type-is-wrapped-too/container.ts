import { container, decorate, singleton } from "di-gen";
import { Sql, Checked, Cached, Mailer, logged, type Reader, type Repo } from "./services.js";

export const App = container<{ repo: Repo; reader: Reader; readers: Reader[]; mailer: Mailer }>(
  singleton(Sql),
  decorate(Cached),
  decorate(Checked),
  decorate(logged),
);
