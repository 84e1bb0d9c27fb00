import { container, singleton } from "di-gen";
import { Server, Smtp } from "./real.js";
import type { Mailer } from "./services.js";

export const App = container<{ mailer: Mailer; server: Server }>(singleton(Smtp, Server));
