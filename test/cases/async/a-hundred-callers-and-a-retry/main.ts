import { createApp } from "./container.gen.js";

const app = createApp();
for (let round = 0; round < 3; round++) {
  const results = await Promise.all(
    Array.from({ length: 100 }, () => app.index().catch(String)),
  );
  console.log(results.length, new Set(results));
}
try {
  app.flaky();
} catch (error) {
  console.log(String(error), app.flaky() === app.flaky());
}
