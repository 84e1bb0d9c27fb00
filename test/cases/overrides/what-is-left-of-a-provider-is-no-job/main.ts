import { createApp } from "./container.gen.js";

console.log(createApp().createJobScope().stores);
