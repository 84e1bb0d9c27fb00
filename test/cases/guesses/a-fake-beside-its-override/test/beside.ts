import { singleton } from "di-gen";
import { App } from "../container.js";
import type { Mailer } from "../mailer.js";

export class Fake implements Mailer {
  send() {
    return "fake";
  }
}

export const Beside = App.override(singleton(Fake));
