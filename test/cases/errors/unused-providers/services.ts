export interface Mailer {
  send(): void;
}
export class Loud implements Mailer {
  constructor(readonly inner: Mailer) {}
  send() {}
}
export class Db {}
export class Cache {}
export class Spare {}
