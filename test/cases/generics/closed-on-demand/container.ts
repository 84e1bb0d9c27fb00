import { container, singleton } from "di-gen";
import { Mapper, SqlRepo, ListRepo, AuditRepo, type User, type Order, type Audit, type Repo } from "./services.js";

export const App = container<{
  users: Repo<User>;
  again: SqlRepo<User>;
  orders: Repo<Order>;
  audits: Repo<Audit>;
  lists: Repo<string[]>;
  mapper: Mapper<User>;
  all: Repo<Audit>[];
}>(singleton(SqlRepo, ListRepo, AuditRepo));
