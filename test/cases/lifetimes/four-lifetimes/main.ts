import { createApp } from "./container.gen.js";
import type { Needs } from "./services.js";

function compare(what: string, a: Needs, b: Needs) {
  const shared = (Object.keys(a) as (keyof Needs)[]).filter(
    (name) => a[name] === b[name],
  );
  console.log(`${what} share: ${shared.join(", ") || "nothing"}`);
}
const app = createApp();
const session = app.createSessionScope();
const request = session.createRequestScope();
compare("two uses in a request", request.needs, request.needs);
compare("two requests", request.needs, session.createRequestScope().needs);
compare("a request and its session", request.needs, session.needs);
compare("two sessions", session.needs, app.createSessionScope().needs);
compare(
  "two containers",
  session.needs,
  createApp().createSessionScope().needs,
);
