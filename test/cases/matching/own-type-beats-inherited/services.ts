export interface Closeable {
  close(): void;
}
export interface Mailer extends Closeable {
  kind: string;
}
export class Base implements Mailer {
  kind = "base";
  close() {}
}
export class Derived extends Base {
  override kind = "derived";
}
export class Stranger {
  kind = "stranger";
  close() {}
}
