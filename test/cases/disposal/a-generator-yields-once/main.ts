import { createApp } from "./container.gen.js";

const app = createApp();
for (const work of [app.pool, () => app.dispose()]) {
  try {
    work();
  } catch (error) {
    console.log(String(error instanceof AggregateError ? error.errors : error));
  }
}
