import { createApp } from "./container.gen.js";

console.log("start");
const app = createApp();
console.log("thunk, twice");
console.log(app.server.reports() === app.server.reports());
console.log("open");
const request = app.createRequestScope();
console.log("one root, twice");
console.log(request.checkout === request.checkout);
