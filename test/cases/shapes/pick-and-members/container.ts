import { container, input, singleton, value } from "di-gen";
import { Db, Api, Loose, type Config } from "./services.js";

export const App = container<{ api: Api; db: Db }>(input<Config>("config"), singleton(Db));
export const LooseApp = container<{ loose: Loose }>(value(81).named("port"));
