// How long a shutdown waits for the requests that have a scope. Disposing the container rolls back those that are left.
import { warn } from "./internals.js";

/** What the last wait gets even if the first has used up the time, since closing the server ends requests. */
const grace = 500;
/** A longer timer would fire at once. */
const longestTimer = 0x7fffffff;

export class Shutdown {
  private readonly open = new Set<Promise<void>>();
  private timeLeft: number;
  private current: Promise<unknown> | undefined;
  private last: Promise<void> | undefined;

  constructor(private readonly timeout = 5000) {
    this.timeLeft = timeout;
  }

  /** `ended` resolves when the request's scope has closed. */
  add(ended: Promise<void>): void {
    this.open.add(ended);
    void ended.then(() => this.open.delete(ended));
  }

  /** For when the server still takes new requests, which would give this no end. */
  async waitForCurrent(): Promise<void> {
    await (this.current ??= this.wait(Promise.all(this.open), this.timeLeft));
  }

  /** For when the server has closed. */
  waitForLast(): Promise<void> {
    return (this.last ??= this.drain());
  }

  private async drain(): Promise<void> {
    const all = async () => {
      while (this.open.size > 0) await Promise.all(this.open);
    };
    await this.wait(all(), Math.max(this.timeLeft, Math.min(grace, this.timeout)));
    if (this.open.size === 0) return;
    warn(`Some requests still had a scope ${this.timeout} ms into the shutdown, which goes on without them.`);
  }

  private async wait(work: Promise<unknown>, milliseconds: number): Promise<void> {
    const began = Date.now();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const timeUp = new Promise((resolve) => (timer = setTimeout(resolve, Math.min(milliseconds, longestTimer))));
    await Promise.race([work, timeUp]);
    clearTimeout(timer);
    this.timeLeft -= Date.now() - began;
  }
}
