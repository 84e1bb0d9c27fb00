import { container, input, singleton, value } from "di-gen";
import * as s from "./services.js";

export const App = container<{
  stream: s.Stream;
  yielded: s.Yielded;
  pool: s.Pool;
  slow: s.Slow;
  two: s.Two;
  all: s.All;
  kept: s.Kept;
  given: s.Given;
  passed: s.Passed;
  hidden: s.Hidden;
}>(
  singleton(s.open, s.stream, s.hide),
  singleton(s.Pool).disposeWith((pool) => pool.end()),
  singleton(s.Kept).disposeWith(false),
  value<s.Given>(new s.Given()),
  input<s.Passed>("passed"),
);
