import { container, decorate, group, singleton, value } from "di-gen";
import { Loud, Db, Cache, Spare } from "./services.js";

const shared = group(singleton(Db, Cache));
export const App = container<{ db: Db }>(shared, singleton(Spare), value(80), value("").named("host"), decorate(Loud));
export const OtherApp = container<{ cache: Cache }>(shared);
