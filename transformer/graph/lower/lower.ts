// A spec becomes rows: include, discover, override, merge the inputs, expose.
import type { Catalog } from "../data/catalog.js";
import type { ContainerSpec } from "../data/entries.js";
import type { Listing } from "../data/listings.js";
import { append } from "../data/traversal.js";
import type { Level } from "../data/nodes.js";
import { include } from "./include.js";
import { Levels } from "./levels.js";
import { discoveredOnce, withoutDiscoveredDecorators, type Yielded } from "./rules/discover.js";
import { expose } from "./rules/expose.js";
import { mergeInputs } from "./rules/inputs.js";
import { withoutOrphans } from "./rules/orphans.js";
import { applyPatch, type Encounter } from "./rules/override.js";
import { SideTable } from "./side-table.js";

export function lower(spec: ContainerSpec, catalog: Catalog): Levels {
  const table = new SideTable();
  const { derive } = table;
  const { outline, listings: own, patches } = include(spec, table);
  const { faults, scopes } = outline;
  const overriding = patches.flatMap((patch) => patch.listings);
  const yielded: Yielded[] = [];
  const encounters: Encounter[] = [];

  const discovered = (layer: readonly Listing[]) => {
    const once = discoveredOnce(withoutDiscoveredDecorators(layer, own.concat(overriding)), derive);
    yielded.push(...once.yielded);
    return once.listings;
  };
  let listings = discovered(own);
  const context = { roots: scopes.flatMap(({ roots }) => roots), catalog, derive };
  for (const { target, listings: added } of patches) {
    if (encounters.length > 0) listings = withoutOrphans(listings, derive);
    const outcome = applyPatch(listings, { target, listings: discovered(added) }, context);
    listings = table.merged(outcome.listings);
    for (const encounter of outcome.encounters) encounters.push(encounter);
  }

  const merged = mergeInputs(listings, (scope) => outline.levelOf(scope), derive);
  for (const [scope, inputs] of merged.inputs) scope.inputs.push(...inputs);
  faults.push(...merged.faults);

  const byLevel = new Map<Level, Listing[]>();
  for (const listing of merged.listings) append(byLevel, listing.level, listing);
  // Inner groups go first, since what they expose may be exposed again.
  for (const level of outline.levels.toReversed()) {
    const providers = byLevel.get(level)?.filter(({ role }) => role === "provider") ?? [];
    const shown = expose(level, providers, catalog, derive);
    for (const listing of shown.exposed) append(byLevel, listing.level, listing);
    faults.push(...shown.faults);
  }

  if (table.fault) faults.splice(0, Infinity, table.fault);
  const rows = outline.levels.flatMap((level) => byLevel.get(level)?.map((listing) => table.rowOf(listing)) ?? []);
  return new Levels(outline, rows, { yielded, overriding, encounters }, catalog);
}
