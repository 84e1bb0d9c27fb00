export interface Store {
  dispose(): void;
}
export class Disk implements Store {
  dispose() {
    console.log("disk closed");
  }
}
export class Forwarding implements Store {
  readonly #store: Store;
  constructor(inner: Store) {
    this.#store = inner;
  }
  dispose() {
    this.#store.dispose();
  }
}
export class Caching implements Store {
  constructor(readonly inner: Store) {}
  dispose() {
    console.log("cache dropped");
  }
}
export const proxied = (inner: Store): Store => new Proxy(inner, {});
export const cached = (inner: Store): Store => new Caching(inner);
export function logged(inner: Store): Store {
  console.log(inner);
  return inner;
}
