import { createApp } from "./container.gen.js";
import { SmtpMailer, Store, DiskStore, Hidden, Api, Box } from "./services.js";
import { DIError, UnresolvableError } from "di-gen";

const app = createApp();
console.log("a root's class:", app.resolve(Api).hidden === app.api.hidden);
console.log("the class behind an interface:", app.resolve(SmtpMailer) === app.mailer);
console.log("abstract, and behind it:", app.resolve(Store) === app.store, app.resolve(DiskStore) === app.store);
console.log("in a scope:", app.createJobScope().resolve(Hidden) === app.api.hidden);
for (const type of [Hidden, Box]) {
  try {
    app.resolve<unknown>(type);
  } catch (error) {
    console.log(String(error), error instanceof UnresolvableError && error instanceof DIError);
  }
}
