import { container, singleton, value } from "di-gen";
import { Merged, Decorated, factory, type Tree, type Json } from "./services.js";

export const App = container<{ decorated: Decorated; merged: Merged }>(
  value<Tree<Json>>({ children: [] }),
  value<Json>(["a"]),
  singleton(factory.make),
);
