import { Db, Api, name, settings, Repo } from "./services.js";
import { container, discover, group, input, singleton, use, value } from "di-gen";

const list = [singleton(Db)];
const make = () => singleton(Db);
const loop = group(singleton(Db), loop);
export const App = container<{ api: Api }>(
  ...list,
  make(),
  Math.random() > 0.5 ? singleton(Db) : value(1),
  singleton(name ? Db : Api),
  value(80).named(name),
  input("port"),
  singleton(),
  singleton(settings),
  singleton(value(1)),
  singleton(Repo<number>),
  Db,
  discover<Db>(),
  use<Db>(),
  loop,
  value(await Promise.resolve(1)).named("port"),
);
