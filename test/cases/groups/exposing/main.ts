import { createApp } from "./container.gen.js";

const app = createApp();
console.log("nearest first:", app.shipping.billing.db.name, app.shipping.db.name, app.db.name);
console.log("then the levels around:", app.shipping.billing.clock === app.clock);
console.log(
  "exposed twice over:",
  app.jobs.map((job) => job.db.name),
);
const { label } = app.createRequestScope({ user: "ada" });
console.log("a transient sees its group, then the scope that asks:", label.db.name, label.user);
