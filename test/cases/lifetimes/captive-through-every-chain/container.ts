import {
  container,
  decorate,
  group,
  input,
  scope,
  scoped,
  singleton,
  transient,
} from "di-gen";
import * as s from "./services.js";

const request = scope<{ caller: s.Caller }>(
  "request",
  input<s.Caller>("caller"),
);

export const Alias = container<{ it: s.ByAlias }>(
  singleton(s.ByAlias),
  request,
);
export const Transient = container<{ it: s.ByTransient }>(
  singleton(s.ByTransient),
  transient(s.Stamp),
  request,
);
export const Thunk = container<{ it: s.ByThunk }>(
  singleton(s.ByThunk),
  scoped(s.Work),
);
export const Collection = container<{ it: s.ByCollection }>(
  singleton(s.ByCollection),
  scoped(s.WorkRule),
);
export const Decorator = container<{ it: s.Store }>(
  singleton(s.DiskStore),
  decorate(s.AuditedStore),
  scoped(s.Work),
);
export const Factory = container<{ it: s.ByFactory }>(
  singleton(s.ByFactory),
  scoped(s.Work),
);
export const Group = container<{ it: s.ByGroup }>(
  singleton(s.ByGroup),
  group(transient(s.Vault, s.Secret)).exposing<[s.Vault]>(),
  scoped(s.Work),
);
export const Nested = container<{}>(
  scope<{ cart: s.Cart }>("session", scoped(s.Cart), request),
);
export const Root = container<{ work: s.Work }>(scoped(s.Work));
