import { autowire, container, input, scope, singleton, value } from "di-gen";
import { Db, Forwarding, open, Api, type Plugin, type Context, type Settings } from "./services.js";
import { parts } from "./parts/group.js";

declare const VERSION: string;
export const App = container<{ api: Api }>(
  parts,
  autowire(false),
  singleton(Api, Db, Forwarding, open),
  singleton((): Db | undefined => undefined).named("replica"),
  singleton((): Plugin | null => null),
  value(VERSION).named("version"),
  input<Settings>("settings"),
  input<string | undefined>("key"),
  input<string>("key"),
  scope<object>("request", input<Context>("context")),
);
export const TestApp = App.testing();
