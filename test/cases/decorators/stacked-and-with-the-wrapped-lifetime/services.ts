export interface Mailer {
  send(): string;
}
export class Smtp implements Mailer {
  send() {
    return "smtp";
  }
}
export class Prefix {
  text = "log";
}
export class Logged implements Mailer {
  constructor(
    readonly prefix: Prefix,
    readonly inner: Mailer,
  ) {}
  send() {
    return `${this.prefix.text}(${this.inner.send()})`;
  }
}
export function retried(inner: Mailer, times: number): Mailer {
  return { send: () => `retry${times}(${inner.send()})` };
}
