import type { Catalog, Entry, Provider } from "./declarations.js";
import type { Levels, Listing } from "./levels.js";
import { patternOf, servedTypes, sourceServing } from "./serving.js";

/** Puts each provider of an `.override` wherever it replaces one, or else in the container. */
export function applyOverride(levels: Levels, entries: readonly Entry[]): void {
  const before = [...levels.all];
  const kept = levels.container.listings;
  const autowire = levels.autowire;
  levels.container.listings = [];
  levels.autowire = undefined;
  levels.add(entries, levels.container);
  levels.autowire ??= autowire;
  const added = levels.container.listings;
  levels.container.listings = kept;

  // An exposing group of the override stays a level, and replaces by the types that it exposes.
  const exposed = levels.all
    .slice(before.length)
    .filter((level) => level.parent === levels.container)
    .flatMap((level) =>
      (level.group?.exposing ?? []).flatMap(({ type }) =>
        level.listings
          .filter((listing) => sourceServing(listing.provider, type, levels.catalog))
          .map((listing) => ({ ...listing, only: [type] })),
      ),
    );

  for (const { provider } of [...added, ...exposed]) levels.overriding.add(provider);
  const placed = new Set<Listing>();
  for (const level of before) {
    level.listings = level.listings.flatMap((old) => {
      const overrides = [...added, ...exposed].filter((override) => overlaps(override, old, levels.catalog));
      if (overrides.length === 0) return [old];
      levels.replaced.add(old.provider);
      const removed = overrides.some((override) => removes(override, old, levels.catalog));
      const successors = overrides.map((override): Listing => {
        placed.add(override);
        const home = override.only ? override.home : level;
        const reach = removed ? { name: old.name, byNameOnly: old.byNameOnly && override.byNameOnly } : {};
        return { ...override, ...reach, home, order: old.order };
      });
      const replacedBy = [...old.replacedBy, ...overrides.map(asSeen)];
      return removed ? successors : [{ ...old, replacedBy }, ...successors];
    });
  }
  levels.container.listings.push(...added.filter((listing) => !placed.has(listing)));
}

function asSeen({ provider, only }: Listing): Provider {
  return only && !provider.source.open ? { ...provider, as: only } : provider;
}

function overlaps(override: Listing, old: Listing, catalog: Catalog): boolean {
  if (old.name !== undefined && old.name === override.name) return true;
  if (old.byNameOnly || override.byNameOnly) return false;
  const [newer, older] = [asSeen(override), old.provider];
  if (newer.source.open && older.source.open) {
    return servedTypes(newer).some((type) => servedTypes(older).some((other) => other.family === type.family));
  }
  const [closed, other] = newer.source.open ? [older, newer] : [newer, older];
  return servedTypes(closed).some((type) => !type.nameOnly && sourceServing(other, type, catalog));
}

/** What a name reaches is replaced whole, so that the name cannot lead back to it. */
function removes(override: Listing, old: Listing, catalog: Catalog): boolean {
  if (old.name === undefined) return false;
  return old.name === override.name || !!sourceServing(override.provider, patternOf(old.provider).type, catalog);
}
