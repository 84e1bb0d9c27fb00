import { createApp } from "./container.gen.js";
import { Db } from "./services.js";

const app = createApp({}, { Repo: { find: () => "fake", save() {} }, Db: new Db("fake") });
console.log("as what it extends, too:", app.repo.find(), app.reader.find());
console.log("but not one with a name:", app.db.url, app.replica.url);
console.log("resolve takes the unnamed root:", app.resolve(Db) === app.db);
