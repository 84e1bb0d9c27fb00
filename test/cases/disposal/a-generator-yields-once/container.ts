import { container, singleton } from "di-gen";
import { type Cache, never, type Pool, twice } from "./services.js";

export const App = container<{ pool: () => Pool; cache: Cache }>(
  singleton(never, twice),
);
