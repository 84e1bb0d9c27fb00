export interface Settings {
  readonly host: string;
}

export interface Mailer {
  send(to: string): string;
}

export class SmtpMailer implements Mailer {
  constructor(private readonly settings: Settings) {}

  send(to: string) {
    return `to ${to} through ${this.settings.host}`;
  }
}

export class Signup {
  constructor(readonly mailer: Mailer) {}
}

export class Server {
  constructor(
    readonly signup: Signup,
    readonly mailer: Mailer,
  ) {}
}
