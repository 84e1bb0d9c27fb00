import type { Database } from "@letters/platform";

export const makeMigrate = (database: Database) => async () => {
  // The lock keeps the API and the worker from creating the tables at the same moment.
  await database.query(`
    SELECT pg_advisory_xact_lock(1);
    CREATE TABLE IF NOT EXISTS subscribers (address text PRIMARY KEY, token text NOT NULL UNIQUE, since timestamptz NOT NULL);
    CREATE TABLE IF NOT EXISTS issues (id serial PRIMARY KEY, title text NOT NULL, body text NOT NULL);
    CREATE TABLE IF NOT EXISTS deliveries (
      issue integer REFERENCES issues,
      address text REFERENCES subscribers ON DELETE CASCADE,
      sent boolean NOT NULL DEFAULT false,
      PRIMARY KEY (issue, address)
    )`);
};
export type Migrate = ReturnType<typeof makeMigrate>;
