import { createApp } from "./container.gen.js";

const { host } = createApp();
console.log(host.openOwn().parts.page.from, host.openOther().parts.page.from);
