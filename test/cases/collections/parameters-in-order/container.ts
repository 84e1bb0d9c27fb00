import { container, singleton, value } from "di-gen";
import { Db, Copy } from "./services.js";

export const App = container<{ copy: Copy }>(
  singleton(Db).with({ url: value("first") }),
  singleton(Db).with({ url: value("second") }),
);
export const OneApp = container<{ copy: Copy }>(singleton(Db).with({ url: value("only") }));
