import { createApp } from "./container.gen.js";

const { target, extra, query, encoder, fallback } = createApp().client;
console.log(target.host, extra.get("accept"), query.get("page"), encoder.encoding, fallback?.url);
