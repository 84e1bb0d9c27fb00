import { createFakeApp } from "./container.gen.js";

const app = createFakeApp();
const request = app.createRequestScope({ user: "ada" });
console.log(app.mailer.kind, app.store.kind, "/", request.mailer.kind, request.store.kind, request.user);
