import { closeOnSignals } from "di-gen/node";
import { createApi } from "./container.gen.js";

const starting = createApi({ environment: process.env });
closeOnSignals(starting);
await starting;
