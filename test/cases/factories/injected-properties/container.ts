import { container, singleton, transient, value } from "di-gen";
import { Logger, Box, Api } from "./services.js";

export const App = container<{ api: Api; box: Box<string> }>(
  transient(Logger),
  singleton(Api).with({ port: value(80) }),
);
