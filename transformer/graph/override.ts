import type { Catalog, Entry, Provider } from "./declarations.js";
import type { Level, Levels, Listing } from "./levels.js";
import { patternOf, servedTypes, sourceServing } from "./serving.js";
import { isWithin } from "./wiring.js";

/**
 * Puts each provider of an `.override` wherever in `target` it replaces one, or else in `target` itself.
 * An entry for a scope that exists is an override of that scope alone.
 */
export function applyOverride(levels: Levels, entries: readonly Entry[], target: Level): void {
  const scopeFor = (entry: Entry) =>
    entry.kind === "scope" ? levels.scopes.find(({ name, parent }) => parent && name === entry.name) : undefined;
  const own = entries.filter((entry) => !scopeFor(entry));
  const scoped = entries.map((entry) => ({ entry, scope: scopeFor(entry) }));
  replaceProviders(levels, own, target);
  for (const { entry, scope } of scoped) {
    if (entry.kind !== "scope" || !scope) continue;
    const added = entry.roots.filter(({ name }) => !scope.roots.some((root) => root.name === name));
    scope.roots = [...scope.roots, ...added];
    applyOverride(levels, entry.entries, levels.of(scope));
  }
}

function replaceProviders(levels: Levels, entries: readonly Entry[], target: Level): void {
  const { catalog, autowire } = levels;
  const existing = levels.all.filter((level) => isWithin(level.scope, target.scope));
  const firstNewLevel = levels.all.length;
  // The entries are added to the emptied level, which tells the new listings from the old.
  const kept = target.listings;
  target.listings = [];
  levels.autowire = undefined;
  levels.add(entries, target);
  levels.autowire ??= autowire;
  const added = target.listings;
  target.listings = kept;

  const newGroups = levels.all.slice(firstNewLevel).filter((level) => level.parent === target);
  const overrides = [...added, ...newGroups.flatMap((level) => exposedListings(level, catalog))];
  for (const { provider } of overrides) levels.overriding.add(provider);

  const placed = new Set<Listing>();
  for (const level of existing) {
    level.listings = level.listings.flatMap((old) => {
      const rivals = overrides.filter((override) => overlaps(override, old, catalog));
      if (rivals.length === 0) return [old];
      levels.replaced.add(old.provider);
      const isRemoved = rivals.some((override) => removes(override, old, catalog));
      const successors = rivals.map((override): Listing => {
        placed.add(override);
        const reach = isRemoved ? { name: old.name, byNameOnly: old.byNameOnly && override.byNameOnly } : {};
        return { ...override, ...reach, home: override.only ? override.home : level, order: old.order };
      });
      return isRemoved
        ? successors
        : [{ ...old, replacedBy: [...old.replacedBy, ...rivals.map(asSeen)] }, ...successors];
    });
  }
  target.listings.push(...added.filter((listing) => !placed.has(listing)));
}

/** An exposing group in an override stays a level, and replaces by the types that it exposes. */
function exposedListings({ group, listings }: Level, catalog: Catalog): Listing[] {
  return (group?.exposing ?? []).flatMap(({ type }) =>
    listings
      .filter(({ provider }) => sourceServing(provider, type, catalog))
      .map((listing) => ({ ...listing, only: [type] })),
  );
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
