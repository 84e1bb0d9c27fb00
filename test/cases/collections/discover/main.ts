import { createApp } from "./container.gen.js";

const app = createApp();
console.log(app.plugins.map((plugin) => plugin.name));
console.log(
  app.ping.handle("ping"),
  app.handlers.map((handler) => handler.constructor.name),
);
