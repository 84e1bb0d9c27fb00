import { container, singleton, value } from "di-gen";
import { Home, Router, type Route } from "./services.js";

export const App = container<{ router: Router }>(
  singleton(Home),
  singleton((home: Home): Route[] => [home, home]),
  value(["a", "b"]),
);
