import { cold, outside } from "./cold.js";
import { plugin } from "./plugin.js";
import { large, limits, output } from "./scale.js";
import { watch } from "./watch.js";

/** Each takes the workspace and the settings, and returns its lines of the table. */
export const generatorRows = { cold, outside, output, large, limits, plugin, watch };
