import { createApp } from "./container.gen.js";

using app = createApp();
const { logger, box, metrics, retries, untagged } = app.api;
console.log(logger, box === app.box, metrics, retries, untagged);
