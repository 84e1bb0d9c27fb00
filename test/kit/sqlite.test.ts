import { join } from "node:path";
import { temporaryFolder } from "../support/project";
import { sqlitePackage, testCommits } from "./commits.js";

testCommits(() => {
  const address = join(temporaryFolder(), "notes.db");
  const sqlite = new (globalThis.requireOutsideJest(sqlitePackage))(address);
  sqlite.exec("PRAGMA journal_mode = WAL");
  return {
    address,
    run: (statements) => sqlite.exec(statements),
    count: (query) => sqlite.prepare(query).get().count,
    close: () => sqlite.close(),
  };
});
