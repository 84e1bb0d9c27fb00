import type { Payments } from "./payments.js";

export interface Shopper {
  readonly card: string;
}

export class Basket {
  private readonly prices: number[] = [];

  add(cents: number): void {
    this.prices.push(cents);
  }

  total(): number {
    return this.prices.reduce((sum, cents) => sum + cents, 0);
  }
}

export class Billing {
  constructor(private readonly payments: Payments) {}

  async bill(card: string, cents: number): Promise<"paid" | "declined"> {
    return cents === 0 || (await this.payments.charge(card, cents)) ? "paid" : "declined";
  }
}

export class Checkout {
  constructor(
    private readonly shopper: Shopper,
    private readonly basket: Basket,
    private readonly billing: Billing,
  ) {}

  pay(): Promise<"paid" | "declined"> {
    return this.billing.bill(this.shopper.card, this.basket.total());
  }
}
