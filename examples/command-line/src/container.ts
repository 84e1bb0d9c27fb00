import { container, inject, input } from "di-gen";
import { type Command, count, top } from "./commands.js";

// An injected function has its own name, so the map's keys are "count" and "top".
export const App = container<{ commands: ReadonlyMap<string, Command> }>(
  input<number>("limit"),
  inject<Command>(count),
  inject<Command>(top),
);
