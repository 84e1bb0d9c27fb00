import { createApp } from "./container.gen.js";

const app = await createApp();
console.log(app.db, app.cache, app.byId, app.steps === app.steps, app.hen.egg().hen === app.hen, "dispose" in app);
