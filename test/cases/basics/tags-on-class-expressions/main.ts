import { createApp, graphApp } from "./container.gen.js";

const app = createApp();
console.log("bare is transient:", app.bare !== app.bare);
console.log("bracketed is transient:", app.bracketed !== app.bracketed);
console.log("checked is transient:", app.checked !== app.checked);
console.log("untagged is kept:", app.untagged === app.untagged);
console.log(graphApp.providers.map(({ name, type = name }) => type).join(" "));
