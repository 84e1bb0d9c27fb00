import { container, singleton, value } from "di-gen";
import type { Client } from "./client.js";
import { parse } from "./query.js";

export const App = container<{ client: Client }>(
  value(new URL("http://localhost/")),
  value(new Headers({ accept: "text/plain" })),
  singleton(parse),
  value(new Request("http://localhost/again")),
);
