import { createApp, graphApp } from "./container.gen.js";

const app = createApp();
console.log(app.a.from, app.b.from, "two boxes:", (app.boxA as object) !== app.boxB);
console.log(graphApp.scopes[0]?.roots.map((root) => root.type));
