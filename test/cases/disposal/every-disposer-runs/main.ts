import { createAsync, createSync } from "./container.gen.js";

const report = (error: unknown) =>
  console.log(String(error), (error as AggregateError).errors.map(String));
const sync = createSync();
sync.createRequestScope().work;
try {
  sync.dispose();
} catch (error) {
  report(error);
}
sync.dispose();

const app = await createAsync();
const first = app.dispose().catch((error: unknown) => error);
await app.dispose();
console.log("the second dispose() has waited, and not thrown");
report(await first);
