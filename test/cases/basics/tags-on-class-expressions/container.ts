import { container } from "di-gen";
import type { Bare, Bracketed, Checked, Untagged } from "./services.js";

export const App = container<{
  bare: InstanceType<typeof Bare>;
  bracketed: InstanceType<typeof Bracketed>;
  checked: InstanceType<typeof Checked>;
  untagged: InstanceType<typeof Untagged>;
}>();
