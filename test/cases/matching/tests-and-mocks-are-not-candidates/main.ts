import { createApp } from "./container.gen.js";

const app = createApp();
console.log(app.mailer.constructor.name, app.mailer === app.partial);
