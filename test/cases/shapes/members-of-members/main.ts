import { createApp } from "./container.gen.js";
import { Db } from "./services.js";

const app = createApp({
  settings: { dbs: { primary: new Db("primary"), replica: new Db("replica") }, spare: new Db("spare") },
});
console.log(app.a.url, app.b.url, app.url, app.inherited.db.url);
