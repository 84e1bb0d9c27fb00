import { createTest } from "./container.gen.js";

console.log(createTest().steps.map(({ id }) => id));
