export interface Mailer {
  send(): void;
}
export class SmtpMailer implements Mailer {
  constructor(
    readonly port: number,
    readonly retries = 1,
  ) {}
  send() {}
  dispose() {}
}
export class Api {
  constructor(readonly mailer: () => Mailer) {}
}
