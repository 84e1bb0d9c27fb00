import type { Verdict } from "./failed-reply.js";

/** How long a reply waits for the handler that gave it, which may be waiting for that reply in a way that is not seen. */
export const PATIENCE_MS = 1000;

/** A reply that waits for its scope to close, with the timers that may send it sooner. */
export class WaitingReply {
  private readonly timers: ReturnType<typeof setTimeout>[] = [];

  constructor(private readonly decided: (verdict: Verdict) => void) {}

  /** Calls `check` then, if the reply is still waiting. */
  after(milliseconds: number, check: () => unknown): void {
    this.timers.push(setTimeout(check, milliseconds));
  }

  end(verdict: Verdict): void {
    this.timers.forEach((timer) => clearTimeout(timer));
    this.decided(verdict);
  }
}
