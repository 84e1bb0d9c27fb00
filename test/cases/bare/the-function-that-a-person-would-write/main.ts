import * as generated from "./container.gen.js";

const app = generated.createApp({ url: "db://main" });
console.log(Object.keys(generated), Object.keys(app), app.draft === app.draft);
console.log(app.api.report() === app.api.report(), app.api.users.db.url);
