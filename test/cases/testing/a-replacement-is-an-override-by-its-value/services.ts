export class Limits {
  max = 1;
}
export const load = (): Readonly<Limits> => new Limits();

export interface Sender {
  send(): string;
}
export interface Mailer extends Sender {
  readonly from: string;
}
export class Smtp implements Mailer {
  readonly from = "smtp";
  constructor() {
    console.log("wrong: the real mailer was built");
  }
  send() {
    return this.from;
  }
}
export class Retry implements Mailer {
  readonly from = "retry";
  constructor(private readonly inner: Mailer) {}
  send() {
    return `retry(${this.inner.send()})`;
  }
}
export const logged = (inner: Sender): Sender => ({ send: () => `logged(${inner.send()})` });

export interface Check {
  readonly id: string;
}
export class Network implements Check {
  readonly id = "network";
  constructor() {
    console.log("wrong: the real check was built");
  }
}
export class Disk implements Check {
  readonly id = "disk";
}

export const fakeLimits: Limits = { max: 2 };
export const fakeMailer: Mailer = { from: "fake", send: () => "fake" };
export const fakeCheck: Check = { id: "fake" };
