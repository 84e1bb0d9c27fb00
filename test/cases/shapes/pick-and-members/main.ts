import { createApp, createLooseApp } from "./container.gen.js";
import { Db } from "./services.js";

const config = { port: 80, primary: new Db("primary"), replica: new Db("replica") };
const { api } = createApp({ config });
console.log("the provider itself:", api.picked === config, api.aliased === config, api.omitted === config);
console.log("its members:", api.listen, api.db.url, api.mixed.replica.url);
console.log("of an auto-wired class:", api.sender === api.mixed.mailer, api.send.call(undefined));
console.log("with no provider:", createLooseApp().loose);
