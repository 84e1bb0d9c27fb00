import { container, exact, group, input } from "di-gen";
import type { DbSettings, Worker } from "./services.js";

const Strict = group(exact(2));

export const App = container<{ worker: Worker }>(Strict, exact(), input<DbSettings>("settings").spread());
export const Later = container<object>(
  // @ts-expect-error There is no third set.
  exact(3),
);
