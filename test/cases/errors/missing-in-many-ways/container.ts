import { container, input, singleton, value } from "di-gen";
import { Smtp, Db, Cache, Api, type Settings, type Mailer } from "./services.js";

export const App = container<{ api: Api }>(
  value(80),
  value("local").named("hostName"),
  input<Settings>("settings"),
  singleton(Smtp).as<Mailer>(),
  singleton(Db).named("primary"),
  singleton((): Cache | undefined => undefined),
);
