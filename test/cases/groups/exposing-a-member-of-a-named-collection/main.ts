import { createApp } from "./container.gen.js";

console.log(createApp().inbound.map(({ id }) => id));
