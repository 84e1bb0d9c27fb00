import { container, value } from "di-gen";
import type { Api } from "./services.js";

export const App = container<{ api: Api }>(value(80).named("port");
