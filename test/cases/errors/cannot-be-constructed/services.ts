export interface Mailer {
  send(): void;
}
class Smtp implements Mailer {
  send() {}
}
export abstract class Store {}
export class Pool {
  private constructor() {}
  static open() {
    return new Pool();
  }
}
export class Guarded {
  protected constructor() {}
}
export class Client {
  constructor(url: string);
  constructor(port: number);
  constructor(readonly at: unknown) {}
}
enum Mode {
  Fast,
}
export class Switch<T> {
  mode?: T;
}
export class Api {
  constructor(
    readonly mailer: Mailer,
    readonly store: Store,
    readonly pool: Pool,
    readonly guarded: Guarded,
    readonly client: Client,
    readonly mode: Switch<Mode>,
    readonly port: number,
  ) {}
}
