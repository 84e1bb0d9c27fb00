import { setImmediate } from "node:timers/promises";

/** `address` is the URL of a PostgreSQL server, or the path of a SQLite file. */
export async function openDatabase(address) {
  if (address.startsWith("postgres:")) {
    const pool = new (await import("pg")).default.Pool({ connectionString: address });
    return { connect: () => pool.connect(), inUse: () => pool.totalCount - pool.idleCount };
  }
  const sqlite = new (await import("better-sqlite3")).default(address);
  sqlite.exec("PRAGMA foreign_keys = ON; PRAGMA synchronous = OFF");
  let [lastTurn, inUse] = [Promise.resolve(), 0];
  // SQLite has one writer, so transactions take turns on one connection.
  async function connect() {
    let passOn;
    const turn = lastTurn;
    lastTurn = new Promise((resolve) => (passOn = resolve));
    await turn;
    inUse++;
    const release = () => {
      // SQLite leaves a transaction open when its commit is refused.
      if (sqlite.inTransaction) sqlite.exec("ROLLBACK");
      inUse--;
      passOn();
    };
    return { query: (statement) => setImmediate().then(() => sqlite.exec(statement)), release };
  }
  return { connect, inUse: () => inUse };
}
