import { container } from "di-gen";
import type { A, B, C, D, E, Of } from "./services.js";

type Numbered = { [N in 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10 | 11 | 12 | 13 | 14 | 15 as `of${N}`]: Of<N> };

export const App = container<{ a: A; b: B; c: C; d: D; e: E } & Numbered>();
