import { createApp } from "./container.gen.js";

const app = createApp({ url: "https://example" });
console.log("an argument that nothing tells is unknown:", app.runner === app.queue, app.api.url);
