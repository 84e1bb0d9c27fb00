import { container, scope, scoped, singleton } from "di-gen";
import * as s from "./services.js";

export const App = container<{}>(
  singleton(s.openStore),
  scope<{ first: s.Lease; second: s.Lease; third: s.Lease }>(
    "request",
    scoped(s.openSession),
    scoped(s.connect).named("shards"),
    scoped(s.fromStore).named("first"),
    scoped(s.fromSession).named("second"),
    scoped(s.fromShards).named("third"),
  ),
);
export const Test = App.testing();
