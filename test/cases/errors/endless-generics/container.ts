import { container } from "di-gen";
import { Grow } from "./services.js";

export const App = container<{ grow: Grow<string> }>();
