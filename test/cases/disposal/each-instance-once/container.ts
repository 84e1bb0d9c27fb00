import { container, input, scope, scoped, singleton, transient } from "di-gen";
import * as s from "./services.js";

export const App = container<{ reader: s.Reader; writer: s.Writer }>(
  input<string>("name"),
  input<s.Client>("client"),
  singleton(s.Disk),
  scope<{ connection: s.Connection; lent: s.Lent; memo: s.Memo }>(
    "request",
    scoped(s.handBack, s.lend),
    transient(s.remember),
  ),
);
