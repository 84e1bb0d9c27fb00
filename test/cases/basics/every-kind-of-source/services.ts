export class Clock {
  now = "noon";
}
export class Pool {
  private constructor(readonly openedAt: string) {}
  static open(clock: Clock) {
    return new this(clock.now);
  }
}
export interface Logger {
  prefix: string;
}
export function createLogger(pool: Pool): Logger {
  return { prefix: `[${pool.openedAt}]` };
}
export interface Greeter {
  greeting: string;
}
export interface Farewell {
  words: string;
}
export class Box<T> {
  constructor(readonly content: T) {}
}
