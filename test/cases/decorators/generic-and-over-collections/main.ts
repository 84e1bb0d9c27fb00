import { createApp } from "./container.gen.js";

const app = createApp();
console.log(
  app.pings.map((handler) => handler.handle("ping")),
  app.count.handle(1),
);
