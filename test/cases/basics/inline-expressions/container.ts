import { container, value } from "di-gen";
import { Api } from "./services.js";
import { parts } from "./parts/group.js";

declare global {
  const process: { readonly pid: number };
}

export const App = container<{ api: Api }>(
  parts,
  value("high").named("level"),
  value({ max: Math.sign(process.pid), spare: true } as const).named("limits"),
);
