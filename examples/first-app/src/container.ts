import { container, input, scope, singleton } from "di-gen";
import { ConsoleMailer } from "./mail.js";
import { Members, type Signup, type Visitor } from "./signup.js";

export const App = container<{ members: Members }>(
  input<string>("sender"),
  singleton(ConsoleMailer, Members),
  // Signup is not listed: di-gen finds it by its type, and builds one for each request.
  scope<{ signup: Signup }>("request", input<Visitor>("visitor")),
);
