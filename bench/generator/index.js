import { audit } from "./audit.js";
import { editor } from "./editor.js";
import { plugin } from "./plugin.js";
import { large, limits, output } from "./scale.js";
import { typeCheck } from "./type-check.js";
import { heavy, huge, outside, waits } from "./waits.js";
import { watch } from "./watch.js";

/** Each takes the workspace and the settings, and returns its lines of the table. */
export const generatorRows = {
  ...{ waits, heavy, huge, outside },
  ...{ "type-check": typeCheck, output, large, limits, plugin, watch, editor, audit },
};
