import { createApp } from "./container.gen.js";

const app = createApp();
console.log(app.logger.prefix, app.createJobScope().logger.prefix);
