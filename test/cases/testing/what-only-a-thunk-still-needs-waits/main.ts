import { createApp } from "./container.gen.js";

createApp();
console.log("the real mailer needs it at start");
const app = createApp({}, { Mailer: { id: "fake" } });
console.log("with a fake, it waits for its first use");
app.admin.connect();
