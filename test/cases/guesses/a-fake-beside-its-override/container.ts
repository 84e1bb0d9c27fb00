import { container, singleton } from "di-gen";
import type { Mailer } from "./mailer.js";
import { Smtp } from "./smtp.js";

export const App = container<{ mailer: Mailer }>(singleton(Smtp));
