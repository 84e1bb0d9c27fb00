import { createApp } from "./container.gen.js";

using app = createApp();
app.server.late();
const session = app.createSessionScope();
{
  using request = session.createRequestScope();
  request.work;
  console.log("a request, with the transient that it holds");
}
session.createRequestScope().work;
session.cart;
console.log("the container, with a session and a request still open");
