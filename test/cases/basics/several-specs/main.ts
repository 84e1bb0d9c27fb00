import { createAdminApp, createApp, createEmptyApp } from "./container.gen.js";
import { createWorker } from "./jobs/wiring.gen.mjs";

console.log(createApp().web.db, createAdminApp().db, createWorker().db, typeof createEmptyApp().dispose);
