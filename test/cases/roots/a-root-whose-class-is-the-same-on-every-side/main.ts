import { createApp } from "./container.gen.js";
import { Oak } from "./container.js";

for (const isNew of [true, false]) console.log(createApp({ isNew }).resolve(Oak).label);
