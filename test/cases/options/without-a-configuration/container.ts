import { container, options } from "di-gen";
import { type Settings } from "./services.js";

export const App = container<{ settings: Settings }>(options<Settings>("app"));
