import { wiring } from "./di.js";
import type { Db } from "./services.js";

export const App = wiring<{ db: Db }>();
