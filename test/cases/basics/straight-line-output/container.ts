import { container, input } from "di-gen";
import type { Server, Settings } from "./services.js";

export const App = container<{ server: Server }>(input<Settings>("settings"));
