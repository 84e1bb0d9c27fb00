import { closeOnSignals } from "di-gen/node";
import { createWorker } from "./container.gen.js";

const starting = createWorker({ environment: process.env });
closeOnSignals(starting);
await starting;
