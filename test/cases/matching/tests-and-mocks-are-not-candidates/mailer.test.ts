import type { Mailer } from "./services.js";
export class Fake implements Mailer {
  kind = "fake";
}
