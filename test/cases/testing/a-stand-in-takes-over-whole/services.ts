export interface Payments {
  charge(): string;
}
export class Stripe {
  charge() {
    return "real";
  }
}
export class FakeStripe extends Stripe {
  override charge() {
    return "fake";
  }
}
export class Retried implements Payments {
  constructor(readonly inner: Payments) {}
  charge() {
    return `retried ${this.inner.charge()}`;
  }
}
export class Once extends Retried {
  override charge() {
    return `once ${this.inner.charge()}`;
  }
}
export interface Plugin {
  name: string;
}
