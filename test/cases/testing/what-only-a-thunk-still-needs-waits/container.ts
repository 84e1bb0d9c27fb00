import { container, singleton } from "di-gen";
import { type Admin, Connection, type Mailer, Smtp } from "./services.js";

export const App = container<{ mailer: Mailer; admin: Admin }>(singleton(Smtp, Connection)).testing();
