import { container, input, singleton } from "di-gen";
import { SmtpMailer, Api } from "./services.js";

export const App = container<{ api: Api }>(singleton(SmtpMailer), input<number>("port"));
