import { createAnything, createOneType } from "./container.gen.js";
import { wrapped } from "./services.js";

createAnything();
const { reports, journal } = createOneType();
console.log(wrapped, reports.id, journal.reports.id);
