import { container, scope, scoped, transient } from "di-gen";
import {
  makeEmpty,
  makeMissing,
  makeNo,
  makeNothing,
  makeZero,
  Reader,
} from "./services.js";

export const App = container<{}>(
  scope<{ reader: Reader }>(
    "request",
    scoped(makeZero).named("zero"),
    scoped(makeEmpty).named("empty"),
    scoped(makeNo).named("no"),
    scoped(makeNothing, makeMissing),
    transient(Reader),
  ),
);
