import { container, input, singleton, value } from "di-gen";
import { type Config, type Schema, Store } from "kit";
import { type Form, type Limits, schema } from "./form.js";

export const App = container<{ store: Store; form: Form; schema: Schema<Limits> }>(
  input<Config>("settings"),
  singleton(Store),
  value(schema),
  value<Limits>({ most: 3 }),
);
