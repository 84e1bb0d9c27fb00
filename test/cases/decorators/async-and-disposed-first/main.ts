import { createApp } from "./container.gen.js";

await using app = await createApp();
console.log(app.db.name);
