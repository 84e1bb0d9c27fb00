export interface Handler<C> {
  handle(command: C): string;
}
export interface Plugin {
  name: string;
}
export abstract class BasePlugin implements Plugin {
  abstract name: string;
}
export class Zebra extends BasePlugin {
  name = "services/Zebra";
}
export class Ant implements Plugin {
  name = "services/Ant";
}
export class Prefixed implements Plugin {
  readonly name: string;
  constructor(inner: Plugin) {
    this.name = `>${inner.name}`;
  }
}
export class Ping implements Handler<"ping"> {
  handle() {
    return "pong";
  }
}
export class Count implements Handler<number> {
  handle(n: number) {
    return `${n}`;
  }
}
