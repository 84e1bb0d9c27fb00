import { container, options, singleton } from "di-gen";
import { type Settings } from "./services.js";
import { configuration } from "di-gen/config";

export const App = container<{ settings: Settings }>(
  singleton(() => configuration()),
  options<Settings>(""),
);
