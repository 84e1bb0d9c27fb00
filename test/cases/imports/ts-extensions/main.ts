import { createApp } from "./container.gen.ts";

console.log(createApp().api);
