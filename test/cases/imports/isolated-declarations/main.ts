import { createApp, createTestApp } from "./container.gen.js";

console.log(createApp().db, createTestApp().db);
