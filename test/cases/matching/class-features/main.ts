import { createApp } from "./container.gen.js";

const app = createApp();
console.log(app.decorated, app.decorated !== app.decorated, app.merged.right === app.decorated.both);
