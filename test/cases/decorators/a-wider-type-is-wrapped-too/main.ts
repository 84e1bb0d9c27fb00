import { createApp } from "./container.gen.js";
import { Cached } from "./services.js";

const app = createApp();
console.log(
  app.repo.find(),
  "/",
  app.reader.find(),
  "/",
  app.readers.map((reader) => reader.find()),
);
console.log("one decorator for both:", (app.reader as Cached).inner === app.repo);
console.log("a function around an unlisted class:", app.mailer.send());
