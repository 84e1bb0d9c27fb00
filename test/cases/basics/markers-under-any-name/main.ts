import { createApp } from "./container.gen.js";
import { App } from "./container.js";

const app = createApp();
console.log(app.api.port, "transient, whatever it is called:", app.api !== app.api);
console.log("the spec is harmless to run:", typeof App.override().testing());
