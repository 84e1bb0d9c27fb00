import { createApp } from "./container.gen.js";

const app = createApp();
const serve = (user: string, delay: number) =>
  app.createRequestScope({ user }).handler.handle(delay);
console.log(await Promise.all([serve("ada", 5), serve("bob", 1)]));
