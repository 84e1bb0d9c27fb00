import { container, input, scope, singleton } from "di-gen";
import { Db, Orders } from "./services.js";

export const App = container<object>(input<string>("hostname"), scope<{ orders: Orders }>("request"));
export const OtherApp = container<{ db: Db }>(singleton(new Db()));
