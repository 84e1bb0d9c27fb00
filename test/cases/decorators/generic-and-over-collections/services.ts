export interface Handler<C> {
  handle(command: C): string;
}
export class Ping implements Handler<"ping"> {
  handle() {
    return "pong";
  }
}
export class Echo implements Handler<"ping"> {
  handle() {
    return "ping";
  }
}
export class Count implements Handler<number> {
  handle(n: number) {
    return `${n}`;
  }
}
export class Timed<C> implements Handler<C> {
  constructor(readonly inner: Handler<C>) {}
  handle(command: C) {
    return `timed(${this.inner.handle(command)})`;
  }
}
export class Checked<C extends number> implements Handler<C> {
  constructor(readonly inner: Handler<C>) {}
  handle(command: C) {
    return `checked(${this.inner.handle(command)})`;
  }
}
