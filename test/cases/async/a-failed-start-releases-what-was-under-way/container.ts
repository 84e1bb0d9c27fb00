import { container, scope, scoped, singleton } from "di-gen";
import { connect, Log, type Server, subscribe } from "./services.js";

export const App = container<{ server: Server }>(
  singleton(Log, connect, subscribe),
);
export const Jobs = container<{}>(
  scope<{ server: Server }>("job", scoped(Log, connect, subscribe)),
);
