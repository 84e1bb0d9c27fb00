import { Visit } from "./container.js";
import { createClosing, createScoped, createTest } from "./container.gen.js";

const closing = createClosing();
const hasResolve: "resolve" extends keyof typeof closing ? true : false = false;
closing.dispose();
createTest({}, { Pool: { dispose: () => console.log("never") } }).dispose();

const app = createScoped();
const request = app.createRequestScope();
console.log(hasResolve, Object.keys(app), request.resolve(Visit) === request.visit);
request.dispose();
