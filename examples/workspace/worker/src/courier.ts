import { setTimeout } from "node:timers/promises";
import type { DeliverNext, Logger, Migrate } from "@letters/core";

export class Courier {
  private isStopping = false;
  private running: Promise<void> | undefined;

  constructor(
    private readonly deliverNext: DeliverNext,
    private readonly migrate: Migrate,
    private readonly pollMs: number,
    private readonly logger: Logger,
  ) {}

  async start(): Promise<void> {
    await this.migrate();
    this.running = this.run();
  }

  /** The mail in hand is finished first. */
  async stop(): Promise<void> {
    this.isStopping = true;
    await this.running;
  }

  private async run(): Promise<void> {
    while (!this.isStopping) {
      const hasDelivered = await this.deliverNext().catch((error) => this.logger.info(`a mail failed: ${error}`));
      if (!hasDelivered) await setTimeout(this.pollMs);
    }
  }
}
