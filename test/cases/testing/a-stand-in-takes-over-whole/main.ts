import { createFakeApp } from "./container.gen.js";

const app = createFakeApp();
console.log(
  app.payments.charge(),
  app.plugins.map((plugin) => plugin.name),
);
