import { createAllowed, createSettled, createWarned } from "./container.gen.js";

const settings = { url: "db://main", name: "shop" };
console.log([createWarned, createAllowed, createSettled].map((create) => create({ settings }).worker.name));
