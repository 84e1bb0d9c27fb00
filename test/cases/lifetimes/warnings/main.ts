import { createApp } from "./container.gen.js";

const app = createApp();
console.log(app.server.counter === app.createRequestScope().handler.counter);
