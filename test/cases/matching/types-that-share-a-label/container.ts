import { container, scope } from "di-gen";
import type { Page as OtherPage } from "./other.js";
import type { Host, Page } from "./services.js";

export const App = container<{ host: Host }>(
  scope<{ parts: { page: Page } }>("own"),
  scope<{ parts: { page: OtherPage } }>("other"),
);
