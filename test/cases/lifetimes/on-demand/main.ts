import { createApp, createTest } from "./container.gen.js";
import { Index, log } from "./services.js";

const show = (step: string) => console.log(step, log.splice(0).join());
for (const create of [createApp, createTest]) {
  const app = await create({ git: true });
  log.sort();
  show("start:");
  const { command } = app.createRunScope();
  show(`scope ${command.index === app.index && app.resolve(Index) === app.index}:`);
  show(`collection ${app.plugins === app.plugins}:`);
  try {
    void app.flaky;
  } catch {
    show(`again ${app.flaky === app.flaky}:`);
  }
  await app.dispose();
  show("closed:");
}
const idle = await createApp({ git: false });
await idle.dispose();
try {
  void idle.index;
} catch (error) {
  console.log(String(error), log.includes("Disk"));
}
