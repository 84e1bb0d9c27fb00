import { createChosen, createOther } from "./container.gen.js";

console.log([[], [7], [3, 25]].map((on) => createOther({ on }).repo.path), createChosen({ on: [] }).repo.path);
