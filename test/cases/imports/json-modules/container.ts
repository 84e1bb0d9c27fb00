import { container } from "di-gen";
import { settings } from "./settings/group.js";

export const App = container<{ max: number }>(settings);
