import type { Mailer } from "./mailer.js";

console.log("the real module is loaded");

export class Smtp implements Mailer {
  send() {
    return "real";
  }
}
