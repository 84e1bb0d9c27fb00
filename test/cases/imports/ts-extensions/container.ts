import { autowire, container, input, scope } from "di-gen";
import type { Api } from "./api.ts";

export const App = container<{ api: Api }>(
  scope<{ api: Api }>("job"),
  autowire("singleton"),
  scope<{ id: string }>("task", input<string>("id")),
);
