import { createApp } from "./container.gen.js";
import { Ask, Bus } from "./services.js";

const app = await createApp();
console.log("inferred through a constraint:", (app.sender as Bus<Ask, number>).slot === app.numbers);
console.log("defaults:", app.cache.keys === app.strings);
console.log("a conditional type:", app.queue.ids === app.numbers);
console.log("an inline generic function:", app.finder("") === app.queue.items);
