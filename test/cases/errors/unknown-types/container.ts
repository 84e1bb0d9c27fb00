import { container, singleton } from "di-gen";
import { Api, Orphan } from "./services.js";
import { Missing } from "./nowhere.js";

export const App = container<{ api: Api; orphan: Orphan; size: number }>(
  singleton(Missing),
  singleton((db) => db.size).named("size"),
);
