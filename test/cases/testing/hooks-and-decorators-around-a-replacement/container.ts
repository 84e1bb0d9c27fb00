import { container, decorate, onStart, scope, singleton, value } from "di-gen";

export interface Store { readonly id: string }
export class Disk implements Store { readonly id = "disk"; }
export class Cached implements Store {
  readonly id: string;
  constructor(inner: Store) { console.log(`builds ${(this.id = `cached ${inner.id}`)}`); }
}
export class Backup { constructor(readonly disk: Disk) {} }
export const fake: Store = { id: "fake" };
export const open = (): Store => new Disk();
export const same = (stores: Store[]): Store => stores[0]!;
const Started = onStart((store: Store) => console.log(`starts ${store.id}`));

export const Unneeded = container<object>(singleton(Disk), decorate(Cached), Started).testing();
export const Hooked = container<object>(singleton(Disk), Started).testing();
export const Eager = container<object>(singleton(open).named("main").eager(), decorate(Cached));
export const EagerTest = Eager.testing();
export const EagerOverride = Eager.override(value(fake).named("main"));
export const AlsoAsItself = container<{ store: Store; backup: Backup }>(singleton(Disk), decorate(Cached)).testing();
export const HandedOn = container<object>(
  singleton(Disk).named("main"),
  singleton(same),
  scope<{ stores: Store[] }>("job", decorate(Cached)),
  Started,
).testing();
