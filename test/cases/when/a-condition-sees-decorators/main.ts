import { createApp, createOwn } from "./container.gen.js";

console.log(createApp({ trial: true }).teams, createApp({ trial: false }).teams, createOwn().plan.seats);
