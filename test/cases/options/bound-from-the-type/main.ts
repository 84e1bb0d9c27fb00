import { createApp, createTestApp } from "./container.gen.js";
import { configuration } from "di-gen/config";

const database = { url: "007", max_connections: "5", mode: "read", level: "Info", replicas: [{ host: "a" }] };
const { api } = createApp({ configuration: configuration({ database, http: { port: "80" } }) });
console.log(api.database, api.http().origin, api.http().limits);
try {
  createApp({ configuration: configuration({ database: { ...database, mode: "secret" }, http: { port: "secret" } }) });
} catch (error) {
  console.log(String(error));
}
const replaced = createTestApp({ configuration: configuration() }, { Database: api.database });
console.log("a replaced section is not read:", replaced.api.http().origin);
