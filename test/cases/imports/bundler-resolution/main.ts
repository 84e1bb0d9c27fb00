import { createApp } from "./container.gen";

console.log(createApp().api);
