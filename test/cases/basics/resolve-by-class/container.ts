import { container, scope, singleton } from "di-gen";
import { Store, Hidden, Api, Box, type Mailer } from "./services.js";

export const App = container<{ api: Api; mailer: Mailer; store: Store; a: Box<Api>; b: Box<Store> }>(
  scope<{ hidden: Hidden }>("job"),
  singleton(Hidden),
);
