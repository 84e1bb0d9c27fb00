import { setTimeout } from "node:timers/promises";
import type { CreditOptions } from "./options.js";

export interface CreditCheck {
  allows(cents: number): Promise<boolean>;
}

/** Answers after a delay, as a remote service would, so that requests really overlap. */
export class FixedCreditLimit implements CreditCheck {
  constructor(private readonly options: CreditOptions) {}

  async allows(cents: number): Promise<boolean> {
    await setTimeout(this.options.delayMs);
    return cents <= this.options.limitCents;
  }
}
