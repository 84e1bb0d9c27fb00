import { createApp } from "./container.gen.js";
import { Server } from "./services.js";

using app = createApp({ settings: { host: "localhost" } });
console.log(app.server.signup.mailer.send("ada"));
console.log("one mailer:", app.server.mailer === app.server.signup.mailer);
console.log("resolves:", app.resolve(Server) === app.server);
