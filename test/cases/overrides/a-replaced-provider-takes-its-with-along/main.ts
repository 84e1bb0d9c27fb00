import { createApp } from "./container.gen.js";

console.log(createApp().store);
