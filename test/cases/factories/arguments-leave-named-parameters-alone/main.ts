import { createApp } from "./container.gen.js";

const app = createApp({ dbUrl: "main" });
console.log(app.make("nightly"), app.create({ id: "7" }));
