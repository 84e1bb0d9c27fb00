import { createApp } from "./container.gen.js";
import { opened } from "./pool.js";

createApp();
console.log(opened);
