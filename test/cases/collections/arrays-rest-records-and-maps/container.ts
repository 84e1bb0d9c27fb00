import { container, input, singleton, value } from "di-gen";
import { Home, Admin, Router, type Route } from "./services.js";

export const App = container<{ router: Router; all: Route[] }>(
  singleton(Home),
  singleton(Admin).named("admin"),
  value<Route>({ path: "value" }),
  input<Route>("given"),
);
