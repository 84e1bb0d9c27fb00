import { container, singleton } from "di-gen";
import { SqlRepo, type Repo } from "./services.js";

export const App = container<{ numbers: Repo<number> }>(singleton(SqlRepo));
