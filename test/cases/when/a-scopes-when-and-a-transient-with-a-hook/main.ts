import { createApp } from "./container.gen.js";

console.log(createApp().createJobScope({ live: true }).feed);
