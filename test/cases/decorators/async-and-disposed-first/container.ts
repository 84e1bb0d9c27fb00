import { container, decorate, singleton } from "di-gen";
import { connect, cached, checked, type Db } from "./services.js";

export const App = container<{ db: Db }>(singleton(connect), decorate(checked), decorate(cached));
