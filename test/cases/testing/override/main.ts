import { createApp, createFakeApp, createTwiceApp } from "./container.gen.js";

for (const app of [createApp({ settings: { url: "given" } }), createFakeApp(), createTwiceApp({ port: 1 })]) {
  const { mailer, settings, port, clock, users, orders } = app.signup;
  console.log(mailer.kind, settings.url, port, clock.now, users.kind, orders.kind, app.createRequestScope().unit.kind);
}
