import { createApp } from "./container.gen.js";

const app = createApp({ name: "app" });
const { page } = app
  .createSessionScope({ name: "session" })
  .createRequestScope({ name: "request" });
console.log("unlisted:", page.label.name);
console.log("transient:", page.stamp.name, app.stamp.name);
console.log("scoped in the container:", page.audit.name);
console.log("transient held by the session's cart:", page.cart.stamp.name);
