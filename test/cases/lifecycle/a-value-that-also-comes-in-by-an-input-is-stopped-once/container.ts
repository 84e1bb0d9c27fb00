import { container, decorate, input, onStop, scope, singleton, value } from "di-gen";

export interface Store {
  stop(): void;
}
export const shared: Store = { stop: () => console.log("stopped") };
export class Logged implements Store {
  constructor(readonly inner: Store) {}
  stop() {
    this.inner.stop();
  }
}
export interface Kit {
  readonly spare: Store;
}
export const spareOf = (kit: Kit): Store => kit.spare;
export class Backup {
  constructor(readonly store: Store) {}
}

export const App = container<{ backup: Backup }>(
  input<Kit>("kit"),
  singleton(Backup).with({ store: singleton(spareOf) }),
  onStop((store: Store) => store.stop()),
  scope<{ store: Store }>("job", decorate(Logged), value(shared)),
);
