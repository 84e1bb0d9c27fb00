import { createApp } from "./container.gen.js";
import { type Reader } from "./services.js";

console.log(Object.values(createApp().copy).map((each: Reader) => each.path));
