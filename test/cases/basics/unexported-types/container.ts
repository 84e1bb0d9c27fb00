import { container, scope, scoped } from "di-gen";
import { hidden, secret, inferred, Reader, type Inferred } from "./services.js";

export const App = container<{}>(
  scope<{ reader: Reader; hidden: ReturnType<typeof hidden>; inferred: Inferred }>(
    "job",
    scoped(hidden, secret, inferred),
  ),
);
