import { createApp } from "./container.gen.js";

const { billing, shipping } = createApp();
console.log("one client:", billing.client === shipping.client);
