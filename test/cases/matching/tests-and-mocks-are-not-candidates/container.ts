import { container } from "di-gen";
import { Partial, type Mailer } from "./services.js";

export const App = container<{ mailer: Mailer; partial: Partial }>();
