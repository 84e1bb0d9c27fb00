import { container, decorate, input, onStart, onStop, scope, scoped, singleton, when } from "di-gen";

export interface Store {
  readonly kind: string;
}
export class Disk implements Store {
  kind = "disk";
  constructor() { console.log("disk"); }
  dispose() { console.log("disk closed"); }
}
export class Memory implements Store {
  kind = "memory";
}
export class Cached implements Store {
  readonly kind: string;
  constructor(inner: Store) { this.kind = `cached ${inner.kind}`; }
}
export class Server {
  constructor(readonly store: Store) { console.log("server"); }
}
export class Audit {
  constructor() { console.log("audit"); }
}
export const migrate = async () => console.log("migrate");
export const isDurable = (isDurable: boolean) => isDurable;

export const App = container<{ server: Server }>(
  input<boolean>("isDurable"),
  when(isDurable, singleton(Disk)).otherwise(singleton(Memory)),
  decorate(Cached),
  singleton(migrate).eager(),
  onStart((_server: Server) => console.log("start")),
  onStop((_server: Server) => console.log("stop")),
  scope<object>("job", scoped(Audit).eager()),
);
export const Test = App.testing();
