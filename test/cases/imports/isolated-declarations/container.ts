import { Db } from "./services.js";
import { type Container, container, singleton } from "di-gen";

export const App: Container<{ db: Db }> = container<{ db: Db }>(singleton(() => new Db()));
export const TestApp: Container<{ db: Db }> = App.testing();
