import type { Mailer } from "./services.js";
console.log("the real ones were loaded");
export class Smtp implements Mailer {
  kind = "smtp";
}
export class Server {
  port = 80;
}
