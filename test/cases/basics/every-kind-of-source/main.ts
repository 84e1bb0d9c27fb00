import { createApp } from "./container.gen.js";

const app = createApp();
console.log(app.pool.openedAt, "/", app.greeter.greeting, "/", app.farewell.words, "/", app.box.content.now);
