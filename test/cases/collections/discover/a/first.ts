import type { Plugin } from "../services.js";
export class Late implements Plugin {
  name = "a/Late";
}
