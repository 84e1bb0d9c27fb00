import { container, input, scope, singleton, transient, value } from "di-gen";
import {
  connect,
  endless,
  issue,
  Query,
  type Server,
  Signed,
} from "./services.js";

export const App = container<{ server: Server }>(
  singleton(connect, Query, Signed),
  transient(issue),
  value<Promise<string>>(endless),
  input<Promise<number>>("ready"),
  scope<{ query: Query }>("request"),
);
export const Test = App.testing();
