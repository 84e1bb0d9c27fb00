import { container } from "di-gen";
import { A } from "./services.js";

export const App = container<{ a: A }>();
