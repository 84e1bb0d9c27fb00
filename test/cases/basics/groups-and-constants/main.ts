import { createApp } from "./container.gen.js";
import { Db } from "./services.js";

const app = createApp();
console.log("a group counts once:", app.billing.db === app.shipping.db, Db.built);
