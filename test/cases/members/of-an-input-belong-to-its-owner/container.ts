import { container, decorate, group, input, scope } from "di-gen";
import { Cached, type Disk, type Hardware } from "./services.js";

export const App = container<object>(
  input<Hardware>("hardware").spread(),
  group(input<Hardware>("hardware").spread()),
  decorate(Cached),
  scope<{ disks: Disk[] }>("job"),
);
