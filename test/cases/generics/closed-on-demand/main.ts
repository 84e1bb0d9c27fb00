import { createApp } from "./container.gen.js";

const app = createApp();
console.log("one instance per argument:", app.users === app.again, (app.users as object) !== app.orders);
console.log("needs are instantiated:", app.again.mapper === app.mapper);
console.log("closed beats open:", app.audits.kind);
console.log("constraints choose:", app.users.kind, app.lists.kind);
console.log(
  "in a collection:",
  app.all.map((repo) => repo.kind),
);
