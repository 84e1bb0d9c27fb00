import type { Payments } from "./services.js";
export class FakePayments implements Payments {
  charge() {}
}
