import { container, scope } from "di-gen";
import type { Api } from "./deep/services";

export const App = container<{}>(scope<{ api: Api }>("job"));
