import { createApp, createWithAsyncScope } from "./container.gen.js";

const atOnce = (step: string) => console.log("db", step);
const later = (step: string) => new Promise((done) => setTimeout(done, 5)).then(() => atOnce(step));
const failing = (at: string) => (step: string) => (step === at ? Promise.reject(new Error(`no ${at}`)) : later(step));
const report = (error: Error) => console.log(error.message);

console.log("- sync");
const sync = createApp({ driver: atOnce });
console.log("then" in sync, sync.dispose());

for (const create of [createApp, createWithAsyncScope]) {
  console.log("- awaited");
  const app = await create({ driver: later });
  console.log("up");
  await app.dispose();

  console.log("- closed while it starts");
  const early = create({ driver: later });
  console.log(early.repo.constructor.name);
  await early.dispose();

  console.log("- failing");
  await Promise.resolve(create({ driver: failing("start") })).catch(report);
  await Promise.resolve((await create({ driver: failing("stop") })).dispose()).catch(report);
}
