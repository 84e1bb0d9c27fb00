import { container, input, value } from "di-gen";
import { Api, type Admins, type Secrets } from "./services.js";

export const App = container<{ api: Api }>(
  input<string[]>("admins"),
  value<Admins>(["root"]),
  value<Secrets>({ key: "hush" }),
);
