import { createApp } from "./container.gen.js";

const app = createApp();
console.log(app.grow(3).size(), await app.createRequestScope({ tenant: "acme" }).login("ada"));
