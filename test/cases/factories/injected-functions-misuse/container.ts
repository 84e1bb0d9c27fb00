import { container, inject } from "di-gen";
import { greet } from "./services.js";

export const App = container<{}>(
  inject<(who: string) => string>(greet),
  inject<(name: number) => string>(greet),
  inject<(name: string) => number>(greet),
  inject(greet),
);
