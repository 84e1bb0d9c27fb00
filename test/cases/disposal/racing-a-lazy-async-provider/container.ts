import { container, scope, scoped, singleton } from "di-gen";
import { connect, Log, type Pool, type Repository } from "./services.js";

export const App = container<{
  pool: () => Promise<Pool>;
  repository: () => Promise<Repository>;
}>(singleton(connect));
export const Jobs = container<{}>(
  singleton(Log),
  scope<{ pool: Pool }>("job", scoped(connect)),
);
