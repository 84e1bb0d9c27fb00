import { createApp } from "./container.gen.js";

for (const kind of ["disk", "cloud", "memory"]) {
  const app = await createApp({ kind });
  console.log(app.store.kind, app.pool.url);
  await app.dispose();
}
