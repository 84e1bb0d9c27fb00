import pg from "pg";
import type { Logger } from "./logger.js";

export interface Database {
  query<Row>(statement: string, ...values: unknown[]): Promise<Row[]>;
}

export async function* connect(url: string, logger: Logger): AsyncGenerator<Database> {
  const pool = new pg.Pool({ connectionString: url });
  pool.on("error", (error) => logger.info(`an idle connection failed: ${error.message}`));
  yield {
    query: async <Row>(statement: string, ...values: unknown[]) => (await pool.query(statement, values)).rows as Row[],
  };
  await pool.end();
}
