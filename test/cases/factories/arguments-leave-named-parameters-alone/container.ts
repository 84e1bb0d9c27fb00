import { container, inject, input } from "di-gen";
import { Job, create, type Command } from "./services.js";

export const App = container<{ make: (name: string) => Job; create: (command: Command) => string }>(
  input<string>("dbUrl"),
  inject<(command: Command) => string>(create),
);
