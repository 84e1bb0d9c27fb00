import { createApp, createWholeApp } from "./container.gen.js";

const app = createApp();
console.log(app.inline.deps, app.destructured.seen, app.frozen.deps);
console.log("a provider of the whole comes first:", createWholeApp().destructured.seen);
