export interface Mailer {
  kind: string;
}
export interface Unit {
  kind: string;
}
export interface Repo<T> {
  kind: string;
  last?: T;
}
export interface Settings {
  url: string;
}
export class Smtp implements Mailer {
  kind = "smtp";
}
export class SqlUnit implements Unit {
  kind = "sql";
}
export class SqlRepo<T> implements Repo<T> {
  kind = "sql";
}
export class Clock {
  now = "real";
}
export class Loud implements Mailer {
  readonly kind: string;
  constructor(inner: Mailer) {
    this.kind = `loud ${inner.kind}`;
  }
}
export class Signup {
  constructor(
    readonly mailer: Mailer,
    readonly settings: Settings,
    readonly port: number,
    readonly clock: Clock,
    readonly users: Repo<string>,
    readonly orders: Repo<number>,
  ) {}
}
