import { createApp } from "./container.gen.js";

const { target, extra, query, fallback } = createApp().client;
console.log(target.host, extra.get("accept"), query.get("page"), fallback?.url);
