import { container } from "di-gen";
import type { Server } from "./services.js";

export const App = container<{ server: Server }>();
