import { createApp } from "./container.gen.js";

console.log("a warning stops nothing:", createApp().db);
