import awilix from "./awilix.js";
import deepkit from "./deepkit.js";
import { bare, diGen, standalone } from "./di-gen.js";
import handWritten from "./hand-written.js";
import inferdi from "./inferdi.js";
import inversify from "./inversify.js";
import tsyringe from "./tsyringe.js";
import typedInject from "./typed-inject.js";

export { bare, diGen, handWritten, standalone };

/**
 * A contestant gives its `forms` for a row, and may say why it `cannot` do the row's work. A form writes container.ts
 * and main.ts, whose `work()` returns the root. Every form is measured, and the contestant's best counts.
 */
export const peers = [inversify, tsyringe, awilix, typedInject, inferdi, deepkit];
export const contestants = [handWritten, diGen, standalone, bare, ...peers];
/** Why the contestant cannot do the row's work, if it cannot. */
export const obstacleFor = (contestant, row) =>
  row.hasCommands && peers.includes(contestant) ? "leaves import() to its user" : contestant.cannot?.(row);
export const idOf = (contestant) => contestant.id ?? contestant.name;
