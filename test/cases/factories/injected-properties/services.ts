export class Logger {
  dispose() {
    console.log("logger closed");
  }
}
export class Metrics {}
export class Box<T> {
  content?: T;
}
export abstract class Base<T> {
  /** @inject */
  logger!: Logger;
  /** @inject */ box!: Box<T>;
}
export class Api extends Base<string> {
  /** @inject */
  metrics?: Metrics;
  /** @inject */
  retries: number = 3;
  untagged?: Logger;
  /** @inject */
  set port(port: number) {
    console.log("set", port);
  }
  dispose() {
    console.log("api closed");
  }
}
