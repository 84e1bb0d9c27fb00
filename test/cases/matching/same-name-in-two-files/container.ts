import { container } from "di-gen";
import { Box } from "./services.js";
import type * as a from "./a.js";
import type * as b from "./b.js";

export const App = container<{ a: a.Store; b: b.Store; boxA: Box<a.User>; boxB: Box<b.User> }>();
