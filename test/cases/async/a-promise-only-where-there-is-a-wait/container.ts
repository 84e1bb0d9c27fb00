import { container, scope, scoped, singleton } from "di-gen";
import {
  begin,
  connect,
  type Index,
  load,
  type Pool,
  Socket,
  type Transaction,
} from "./services.js";

export const App = container<{}>(
  singleton(connect),
  scope<{ pool: Pool }>("read"),
  scope<{ transaction: Transaction }>("write", scoped(begin)),
  scope<{ socket: Socket }>("stream", scoped(Socket)),
);
export const Lazy = container<{ index: () => Promise<Index> }>(singleton(load));
export const Undoing = container<{ socket: Socket }>(singleton(Socket));
