import { createApp } from "./container.gen.js";
import { Client } from "./services.js";

using app = createApp({ name: "disk", client: new Client() });
{
  using request = app.createRequestScope();
  console.log(
    new Set<unknown>([app.reader, app.writer, request.connection]).size,
    request.memo === request.memo,
  );
  request.lent;
}
console.log("the request has closed");
