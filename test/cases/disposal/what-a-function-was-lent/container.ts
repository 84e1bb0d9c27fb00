import { container, input, scope, scoped, singleton, value } from "di-gen";
import * as s from "./services.js";

export const App = container<{}>(
  input<s.Replica[]>("replicas").spread(),
  input<Map<string, s.Shard>>("tenants"),
  input<s.Kit>("kit").spread(),
  value(s.standby).named("standby"),
  singleton(s.Registry, s.Router),
  singleton(s.connectAll).named("connected"),
  scope<{ spread: s.Lease; set: s.Lease; map: s.Lease; nested: s.Lease; spreadMember: s.Lease; tuple: s.Lease; member: s.Lease; outer: s.Lease }>(
    "request",
    input<s.Settings>("settings"),
    scoped(s.fromSpread).named("spread"),
    scoped(s.fromSet).named("set"),
    scoped(s.fromMap).named("map"),
    scoped(s.fromNested).named("nested"),
    scoped(s.fromSpreadMember).named("spreadMember"),
    scoped(s.fromTuple).named("tuple"),
    scoped(s.fromMember).named("member"),
    scoped(s.fromSingleton).named("outer"),
  ),
);

export const Owning = container<{}>(
  input<s.Shard[]>("idle"),
  input<Set<s.Shard>>("open"),
  input<s.Pool>("pool"),
  value(s.standby).named("standby"),
  scope<{ fresh: s.Lease; pooled: s.Lease; taken: s.Lease; registered: s.Lease }>(
    "request",
    scoped(s.fresh).named("fresh"),
    scoped(s.fromPool).named("pooled"),
    scoped(s.taken).named("taken"),
    scoped(s.registered).named("registered"),
  ),
);
