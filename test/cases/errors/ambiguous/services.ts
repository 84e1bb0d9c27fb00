export interface Mailer {
  send(): void;
}
export class FakeMailer implements Mailer {
  send() {}
}
export class SmtpMailer implements Mailer {
  send() {}
}
export class Db {}
export class Api {
  constructor(
    readonly mailer: Mailer,
    readonly db: Db,
    readonly port: number,
  ) {}
}
export class Jobs {
  constructor(readonly mailer: Mailer) {}
}
