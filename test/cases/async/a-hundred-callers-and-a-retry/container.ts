import { container, singleton } from "di-gen";
import { type Flaky, type Index, load } from "./services.js";

export const App = container<{
  index: () => Promise<Index>;
  flaky: () => Flaky;
}>(singleton(load));
