import { container, singleton, transient, value } from "di-gen";
import { Db, Base, Inherited, Destructured, Spread, Many, type Replica } from "./services.js";

export const App = container<{
  db: Db;
  inherited: Inherited;
  listed: Base<Db>;
  destructured: Destructured;
  spread: Spread;
  many: Many;
}>(
  value(new Db("primary")),
  value(new Db("replica")).named("replica"),
  singleton(Base<Replica>),
  transient(() => "fresh").named("token"),
);
