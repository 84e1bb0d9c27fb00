import { container, decorate, discover, singleton, transient } from "di-gen";
import { Prefixed, type Handler, type Plugin } from "./services.js";

export const App = container<{ plugins: Plugin[]; ping: Handler<"ping">; handlers: Handler<any>[] }>(
  singleton(discover<Plugin>()),
  decorate(Prefixed),
  transient(discover<Handler<never>>()),
);
