import { createFirst, createSecond, createSync } from "./container.gen.js";

await createFirst().then((app) => app.dispose().then(() => console.log("first closed")));
await createSecond().then(() => console.log("second is up"));

const app = createSync();
console.log(app.plain, app[Symbol.dispose]());
