import { container, scope, scoped, singleton, transient } from "di-gen";
import {
  begin,
  issue,
  load,
  type Server,
  type Socket,
  type Token,
  type Transaction,
} from "./services.js";

export const App = container<{ server: Server; token: Token }>(
  singleton(load),
  transient(issue),
  scope<{ transaction: Transaction }>("write", scoped(begin)),
  scope<{ socket: Socket }>("stream"),
);
