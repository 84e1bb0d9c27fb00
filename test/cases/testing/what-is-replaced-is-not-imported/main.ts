import { createFakeApp } from "./container.gen.js";

const app = createFakeApp();
console.log(app.mailer.kind, app.server.port);
