import { createApp, createScopedApp, createTransientApp } from "./container.gen.js";

const app = createApp();
console.log(app.mailer.send(), app.mailer === app.again, "its own class is not wrapped:", app.plain.send());
const fresh = createTransientApp();
console.log("transient:", fresh.mailer !== fresh.mailer);
const scopes = createScopedApp();
const job = scopes.createJobScope();
console.log("scoped:", job.mailer === job.mailer && job.mailer !== scopes.createJobScope().mailer);
