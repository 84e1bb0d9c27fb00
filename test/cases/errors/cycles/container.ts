import { container } from "di-gen";
import { A, B, Selfish } from "./services.js";

export const App = container<{ a: A; b: B; selfish: Selfish }>();
