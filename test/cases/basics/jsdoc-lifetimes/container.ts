import { container, scope, singleton } from "di-gen";
import { Fresh, Shared, Plain, PerScope, Listed } from "./services.js";

export const App = container<{ fresh: Fresh; shared: Shared; plain: Plain; listed: Listed }>(
  singleton(Listed),
  scope<{ shared: Shared; perScope: PerScope }>("job"),
);
