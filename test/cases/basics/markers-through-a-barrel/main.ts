import { createApp } from "./app.gen.js";

console.log(createApp().db);
