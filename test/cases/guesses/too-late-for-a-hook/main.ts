import { createByThunk } from "./container.gen.js";

const { later } = createByThunk();
console.log("running");
later.job();
