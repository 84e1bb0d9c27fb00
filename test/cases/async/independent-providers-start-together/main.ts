import { createApp } from "./container.gen.js";

const starting = createApp();
console.log("createApp has returned");
console.log((await starting).server);
