import { container } from "di-gen";
import type { Api } from "./deep";

export const App = container<{ api: Api }>();
