import { Core } from "@letters/core";
import { container, discover, exact, onStart, onStop, singleton } from "di-gen";
import type { Route } from "./routes.js";
import type { Server } from "./server.js";

export const Api = container<{ server: Server }>(
  exact(2),
  Core,
  singleton(discover<Route>()),
  onStart((server: Server) => server.start()),
  onStop((server: Server) => server.stop()),
);
