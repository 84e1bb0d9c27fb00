import { createApp } from "./container.gen.js";

const app = createApp();
for (const each of [app.users, app.forwarding, app.mixed])
  console.log(each.constructor.name, each.db, each.mapper === app.mapper);
console.log(app.registry.size, app.expression.db);
