import { createApp } from "./container.gen.js";

console.log(createApp({ washes: true }).steps["spy"]);
