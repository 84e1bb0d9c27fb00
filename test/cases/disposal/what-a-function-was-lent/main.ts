import { createApp, createOwning } from "./container.gen.js";
import { Pool, Shard } from "./services.js";

const tenants = new Map<string, Shard>();
const app = createApp({
  replicas: [new Shard("an element of a spread input")],
  tenants,
  kit: { spare: new Shard("a spread member"), pair: [new Shard("an element of a spread member"), ""] },
});
tenants.set("late", new Shard("an element that was added later"));
const settings = { regions: { eu: { shards: [new Shard("deep in a scope's input")] } } };
const request = await app.createRequestScope({ settings });
const { spread, set, map, nested, spreadMember, tuple, member, outer } = request;
for (const { id } of [spread, set, map, nested, spreadMember, tuple, member, outer]) console.log(id);
await app.dispose();

console.log("what a function owns, though it was lent something:");
const owning = createOwning({ idle: [new Shard("one taken out of a list")], open: new Set(), pool: new Pool() });
const [first, second] = await Promise.all([owning.createRequestScope(), owning.createRequestScope()]);
void [first.fresh, first.pooled, first.taken];
await first.dispose();
await second.dispose();
