import type { Clock } from "./clock.js";

export class Logger {
  constructor(
    private readonly name: string,
    private readonly now: Clock,
  ) {}

  info(message: string): void {
    console.log(`${this.now().toISOString()} ${this.name}: ${message}`);
  }
}
