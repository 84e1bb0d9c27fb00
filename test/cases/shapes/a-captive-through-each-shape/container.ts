import { container, inject, input, scope, scoped, singleton } from "di-gen";
import {
  Unit,
  ByDeps,
  ByPick,
  ByMember,
  ByFactory,
  ByGeneric,
  ByCollection,
  ByProperty,
  whoami,
  ByInject,
  type Caller,
} from "./services.js";

export const App = container<{
  a: ByDeps;
  b: ByPick;
  c: ByMember;
  d: ByFactory;
  e: ByGeneric;
  f: ByCollection;
  g: ByProperty;
  h: ByInject;
}>(
  singleton(ByDeps, ByPick, ByMember, ByFactory, ByGeneric, ByCollection, ByProperty, ByInject),
  scoped(Unit),
  inject<() => string>(whoami),
  scope<{}>("request", input<Caller>("caller")),
);
