import { createApp } from "./container.gen.js";

const { api } = createApp({ url: "main" });
console.log(api.db.url, api.replica.url, api.__replica.url, api.aliased.url, api.lazy().url);
console.log(api.limit, api.models, api.extra, api.absent);
console.log("a name of another type is passed over:", api.port.url);
