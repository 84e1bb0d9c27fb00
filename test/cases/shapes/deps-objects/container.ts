import { container, singleton, value } from "di-gen";
import { Db, Inline, Destructured, Frozen, type Deps } from "./services.js";

export const App = container<{ inline: Inline; destructured: Destructured; frozen: Frozen }>(value(80).named("port"));
export const WholeApp = container<{ destructured: Destructured }>(
  singleton((db: Db): Deps => ({ db, port: 1, later: () => db })),
);
