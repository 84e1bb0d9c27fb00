import { createApp, createRetry } from "./container.gen.js";
import { hasGivenUp } from "./services.js";

await createApp();
const retry = createRetry();
void retry.main();
await hasGivenUp;
console.log(
  "a retry that waits for a caller who gave up:",
  await retry.extra(),
);
