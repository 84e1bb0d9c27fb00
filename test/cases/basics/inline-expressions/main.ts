import { createApp } from "./container.gen.js";

const { api } = await createApp();
console.log(api.client.text);
console.log(api.mode, api.level, api.limits.max, api.late);
