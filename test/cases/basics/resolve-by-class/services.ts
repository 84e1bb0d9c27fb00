export interface Mailer {
  send(): void;
}
export class SmtpMailer implements Mailer {
  send() {}
}
export abstract class Store {}
export class DiskStore extends Store {}
export class Hidden {}
export class Api {
  constructor(readonly hidden: Hidden) {}
}
export class Box<T> {
  content?: T;
}
