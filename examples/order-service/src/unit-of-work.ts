import type { Database } from "better-sqlite3";

/**
 * The writes of one request. All requests share one connection, so a transaction left open across an `await` would take
 * in the writes of the others. The writes wait here instead, and run in one transaction that nothing can interrupt.
 */
export class UnitOfWork {
  private readonly writes: (() => void)[] = [];

  constructor(private readonly database: Database) {}

  add(write: () => void): void {
    this.writes.push(write);
  }

  /** Stores all of the writes or, if one throws, none. */
  commit(): void {
    const writes = this.writes.splice(0);
    this.database.transaction(() => writes.forEach((write) => write())).immediate();
  }
}
