import { container, singleton, transient, value } from "di-gen";
import { Db, Api, Jobs } from "./services.js";

export const App = container<{ api: Api; jobs: Jobs }>(
  singleton(Db),
  transient(Db),
  value(80).named("port"),
  value(81).named("port"),
);
