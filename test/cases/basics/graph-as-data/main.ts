import { graphApp } from "./container.gen.js";

console.log(JSON.stringify(graphApp));
