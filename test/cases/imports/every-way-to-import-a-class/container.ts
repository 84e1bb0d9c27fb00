import { container, singleton } from "di-gen";
import { Api } from "./services.js";
import * as barrel from "./barrel.js";

export const App = container<{ api: Api }>(singleton(barrel.nested.Listed));
