import { createApp, createSpied } from "./container.gen.js";
import { log } from "./services.js";

for (const create of [createApp, createSpied]) {
  const { desk, reports } = create();
  for (const { books, repos } of [desk, reports]) console.log(books.cache.db.url, books.schema, repos.length);
  console.log(log.splice(0).sort().join());
}
