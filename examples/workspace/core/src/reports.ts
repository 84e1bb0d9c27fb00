import type { Issues, Subscribers } from "./repositories.js";

export class Reports {
  constructor(
    private readonly subscribers: Subscribers,
    private readonly issues: Issues,
  ) {}

  async totals(): Promise<{ subscribers: number; sent: number }> {
    return { subscribers: await this.subscribers.count(), sent: await this.issues.countSent() };
  }
}
