// `npm run compat`: each adapter on a real PostgreSQL.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { testCommits } from "../kit/commits";
import { startPostgres } from "../support/postgres";
import { checkout } from "../support/project";

testCommits(async () => {
  execFileSync(process.execPath, [join(checkout, "scripts/install-test-packages.mjs")]);
  const { address, client, close } = await startPostgres();
  console.log((await client.query("SELECT version()")).rows[0].version);
  return {
    address,
    run: (statements) => client.query(statements),
    count: async (query) => Number((await client.query(query)).rows[0].count),
    close,
  };
});
