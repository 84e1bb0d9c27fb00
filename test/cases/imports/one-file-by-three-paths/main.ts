import { createApp } from "./container.gen.js";

console.log("instances:", new Set(Object.values(createApp().api)).size);
