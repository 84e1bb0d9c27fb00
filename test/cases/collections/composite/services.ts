export interface Notifier {
  notify(): string;
}
export class Email implements Notifier {
  notify() {
    return "email";
  }
}
export class Sms implements Notifier {
  notify() {
    return "sms";
  }
}
export class All implements Notifier {
  constructor(readonly each: Notifier[]) {}
  notify() {
    return this.each.map((one) => one.notify()).join("+");
  }
}
