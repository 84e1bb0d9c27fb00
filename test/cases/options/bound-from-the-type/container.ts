import { container, input, options } from "di-gen";
import { Http, Api, type Database } from "./services.js";
import type { Configuration } from "di-gen/config";

export const App = container<{ api: Api }>(
  input<Configuration>("configuration"),
  options<Database>("database"),
  options<Http>("http"),
);
export const TestApp = App.testing();
