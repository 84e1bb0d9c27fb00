import { container, singleton, value } from "di-gen";
import { Store, Api } from "./services.js";

const port = 80;
export const App = container<{ api: Api }>(singleton(Store), value(port + 1).named("port"));
