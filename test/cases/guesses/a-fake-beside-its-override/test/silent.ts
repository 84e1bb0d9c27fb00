import type { Mailer } from "../mailer.js";

export class Silent implements Mailer {
  send() {
    return "nothing";
  }
}
