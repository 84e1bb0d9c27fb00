import { container, input, singleton, value } from "di-gen";
import { Db, Api } from "./services.js";

export const App = container<{ api: Api }>(
  singleton(Db),
  singleton(Db)
    .named("replica")
    .with({ url: value("replica") }),
  input<string>("url"),
  value(80).named("port"),
  value("m").named("models"),
  value(true).named("extra"),
);
