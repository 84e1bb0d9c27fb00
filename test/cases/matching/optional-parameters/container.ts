import { container, singleton } from "di-gen";
import { Cache, Metrics, Api } from "./services.js";

export const App = container<{ api: Api; cache: Cache; spare?: Cache }>(singleton(Metrics));
