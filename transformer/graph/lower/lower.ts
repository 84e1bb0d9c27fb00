import type { Catalog } from "../data/catalog.js";
import type { ContainerSpec } from "../data/entries.js";
import { dropDiscoveredDecorators, dropDiscoveredTwice } from "./rules/discover.js";
import { expose } from "./rules/expose.js";
import { collectInputs } from "./rules/inputs.js";
import { Levels } from "./levels.js";
import { applyOverride } from "../levels/override.js";

/** Sorts the entries of a spec into its levels, with its overrides applied. */
export function arrange(spec: ContainerSpec, catalog: Catalog): Levels {
  const levels = new Levels(spec, catalog);
  dropDiscoveredTwice(levels, levels.all);
  for (const entries of spec.overrides) applyOverride(levels, entries, levels.container);
  dropDiscoveredDecorators(levels);
  collectInputs(levels);
  // Inner groups come later in the list, and what they expose may be exposed again.
  for (const level of levels.all.toReversed()) expose(level, levels);
  return levels;
}
