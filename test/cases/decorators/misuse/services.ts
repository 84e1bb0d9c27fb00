export interface Mailer {
  send(): void;
}
export interface Caller {
  id: string;
}
export class Smtp implements Mailer {
  send() {}
}
export class Signed implements Mailer {
  constructor(
    readonly inner: Mailer,
    readonly caller: Caller,
  ) {}
  send() {}
}
export class Both implements Mailer {
  constructor(
    readonly first: Mailer,
    readonly second: Mailer,
  ) {}
  send() {}
}
export class Audit {
  constructor(readonly mailer: Mailer) {}
}
export class Audited implements Mailer {
  constructor(
    readonly inner: Mailer,
    readonly audit: Audit,
  ) {}
  send() {}
}
