import type { Plugin } from "./services.js";
export class Fake implements Plugin {
  name = "fake";
}
