import { container, value } from "di-gen";
import { Copy, type Reader, type Writer, type Input, type Output } from "./services.js";

export const App = container<{ copy: Copy }>(
  value<Writer>({ path: "writer" }),
  value<Reader>({ path: "reader" }),
  value<Output>({ path: "output" }),
  value<Input>({ path: "input" }),
);
