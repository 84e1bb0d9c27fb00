import { Db, Api } from "./services.js";
import * as di from "di-gen";
import { container as wiring, transient as singleton } from "di-gen";
import { given } from "./di.js";

const App = wiring<{ api: Api }>(singleton(Api), di.singleton(Db), given(80).named("port"));
export { App };
