import { createGeneric, createLimited, createShared, createSpied } from "./container.gen.js";
import { closed } from "./services.js";

for (const app of [createSpied(), createLimited()]) {
  app.dispose();
  console.log(app.orders.queue, app.refunds.queue, closed.splice(0));
}
const shared = createShared();
console.log(shared.orders.queue, shared.orders.queue === shared.refunds.queue);
const { users, orders, notes } = createGeneric();
console.log(users, orders, notes);
