import { createApp, graphApp } from "./container.gen.js";

const app = createApp({ "a*/b": "text" });
const { byName, record, deps } = app.default;
console.log(JSON.stringify([[...byName.keys()], Object.keys(record), Object.keys(deps)]).replace("\u2028", "<LS>"));
console.log(deps["a*/b"], deps.constructor, app['say "hi" */ `${x}`\n'] === app.class);
console.log(app.create2OddNameScope({ "my root": "mine", class: 1 })["my root"]);
console.log(JSON.stringify(graphApp.scopes[0]?.roots.map((root) => root.name)));
