// Run by Node itself, as an ES module beside CommonJS.
import { createRequire } from "node:module";
import { configuration } from "di-gen/config";
import { bindOptions } from "di-gen/config/binder";
import { requestScope } from "di-gen/fastify";
import fastify from "fastify";

const require = createRequire(import.meta.url);

for (const entry of [
  "config",
  "config/binder",
  "pipeline",
  "context",
  "express",
  "fastify",
  "hono",
  "fetch",
  "pool",
  "testing",
  "node",
]) {
  const imported = Object.keys(await import(`di-gen/${entry}`));
  const required = Object.keys(require(`di-gen/${entry}`)).sort();
  console.log(`${entry}: ${imported.join(" ")}${`${imported}` === `${required}` ? "" : " (require differs)"}`);
}
const fromCommonJs = require("di-gen/config").configuration({ port: "80" });
console.log(bindOptions(configuration(fromCommonJs), [["port", "number"]]));

const request = requestScope(() => ({ name: "injected", dispose: () => console.log("disposed") }));
const route = request.handler((scope) => console.log(scope.name) ?? "ok");
await fastify().get("/", route).inject("/");
await request.drain();
console.log("drained");
