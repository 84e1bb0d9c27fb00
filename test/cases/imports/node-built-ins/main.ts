import { createApp } from "./container.gen.js";

const app = createApp({ out: process.stdout });
app.api.out.write(
  `${app.api.events.constructor.name} ${app.api.env === process.env} ${app.api.url.pathname} ${app.server.listening} ${app.bytes}\n`,
);
