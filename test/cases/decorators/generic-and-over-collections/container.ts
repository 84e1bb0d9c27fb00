import { container, decorate, singleton } from "di-gen";
import { Ping, Echo, Timed, Checked, type Handler } from "./services.js";

export const App = container<{ pings: Handler<"ping">[]; count: Handler<number> }>(
  singleton(Ping, Echo),
  decorate(Checked),
  decorate(Timed),
);
