import { container, input, scope } from "di-gen";
import type { Job, Step, Worker } from "./services.js";

export const App = container<{ worker: Worker }>(
  scope<{ runner: Job }>(
    "job",
    input<string>("job"),
    scope<{ current: Step }>("step", input<number>("step")),
  ),
);
