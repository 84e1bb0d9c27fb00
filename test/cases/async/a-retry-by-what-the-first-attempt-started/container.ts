import { container, singleton, transient } from "di-gen";
import { type Extra, issue, type Main, makeExtra, makeMain } from "./services.js";

export const App = container<{ main: () => Promise<Main>; extra: () => Promise<Extra> }>(
  singleton(makeMain, makeExtra),
  transient(issue),
);
