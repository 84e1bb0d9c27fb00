// Which half of `migrate --write` serves which library.
import { awilix } from "../bridge/dialects/awilix.js";
import { inversify } from "../bridge/dialects/inversify.js";
import { tsyringe } from "../bridge/dialects/tsyringe.js";
import { switchWith } from "../bridge/switch.js";
import { switchNest } from "../nest/switch.js";
import type { Switch } from "./changes.js";

export const switches: Record<string, Switch> = {
  nest: switchNest,
  inversify: switchWith(inversify),
  tsyringe: switchWith(tsyringe),
  awilix: switchWith(awilix),
};
