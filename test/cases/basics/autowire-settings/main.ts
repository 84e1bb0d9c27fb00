import { createListedApp, createSingletonApp, createTransientApp } from "./container.gen.js";

const { user } = createTransientApp();
console.log("transient:", user.a !== user.b);
const app = createSingletonApp();
console.log("singleton:", app.createJobScope().user === app.user);
console.log("off:", createListedApp().user.a.constructor.name);
