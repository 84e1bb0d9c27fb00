import { distinctBy } from "../../distinct-by.js";
import type { Catalog } from "../data/catalog.js";
import type { Entry, Provider } from "../data/entries.js";
import { isWithin, type Level, type Listing } from "../data/nodes.js";
import type { TypeRef } from "../data/types.js";
import { includes } from "./assumptions.js";
import { dropDiscoveredTwice } from "../lower/rules/discover.js";
import type { Levels } from "../lower/levels.js";
import { elementsOf, patternOf, servedTypes, soleSourceOf, sourceServing } from "../data/serving.js";
import { sideOf, splitBySides, tooManySides } from "./split.js";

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
    scope.roots = [...new Map([...scope.roots, ...entry.roots].map((root) => [root.name, root])).values()];
    applyOverride(levels, entry.entries, levels.of(scope));
  }
}

function replaceProviders(levels: Levels, entries: readonly Entry[], target: Level): void {
  if (levels.isPastLimit()) return;
  const { catalog, autowire, deadlines } = levels;
  const existing = levels.all.filter((level) => isWithin(level.scope, target.scope));
  const firstNewLevel = levels.all.length;
  // The entries are added to the emptied level, which tells the new listings from the old.
  const kept = target.listings;
  target.listings = [];
  levels.autowire = levels.deadlines = undefined;
  const decorators = target.decorators.splice(0);
  levels.addAnew(entries, target);
  dropDiscoveredTwice(levels, [target, ...levels.all.slice(firstNewLevel)]);
  levels.autowire ??= autowire;
  levels.deadlines ??= deadlines;
  const added = target.listings;
  target.listings = kept;
  replaceDecorators(levels, target.decorators.splice(0, Infinity, ...decorators), existing, target);

  const newGroups = levels.all.slice(firstNewLevel).filter((level) => level.parent === target);
  const olds = existing.flatMap((level) => level.listings);
  const overrides = [...added, ...newGroups.flatMap((level) => exposedListings(level, catalog))];
  const aims = new Map(overrides.map((override) => [override, aimOf(override, olds, catalog)]));
  const aim = (override: Listing) => aims.get(override) ?? override;
  for (const { provider } of overrides) levels.overriding.add(provider);

  const placed = new Set<Listing>();
  for (const level of existing) {
    const rivalsOf = (old: Listing) => overrides.filter((override) => overlaps(aim(override), old, catalog));
    const bySide = level.listings.flatMap((old) =>
      levels.choices.length > 0 ? splitBySides(old, rivalsOf(old)) : old,
    );
    const fault = tooManySides(bySide);
    if (fault) return void levels.faults.push(fault);
    level.listings = bySide.flatMap((old) => {
      const rivals = rivalsOf(old).filter((override) => appliesWherever(old, override));
      if (rivals.length === 0) return [old];
      levels.replaced.add(old.provider);
      const isRemoved = rivals.some((override) => removes(aim(override), old, catalog));
      const successors = rivals.map((override): Listing => {
        placed.add(override);
        const reach = removes(aim(override), old, catalog) ? reachOf(override, old, catalog) : {};
        const { conditions } = old;
        return {
          ...override,
          ...reach,
          ...rolesOf(override, old, isRemoved, catalog),
          conditions,
          home: override.only ? override.home : level,
          order: old.order,
        };
      });
      return isRemoved
        ? successors
        : [{ ...old, replacedBy: [...old.replacedBy, ...rivals.map(aim).map(asSeen)] }, ...successors];
    });
  }
  target.listings.push(...added.filter((listing) => !placed.has(listing)));
}

/** What the old provider was listed for, its successor is too. */
function rolesOf(override: Listing, old: Listing, isRemoved: boolean, catalog: Catalog): Partial<Listing> {
  const { provider } = override;
  const known = soleSourceOf(old);
  const [standIn] = (known ? servedTypes(old.provider, known) : []).flatMap(
    (type) => sourceServing(provider, type, catalog) ?? [],
  );
  const instantiation = provider.source.open ? standIn : undefined;
  // Of a generic provider, only the one instantiation was eager.
  const eager = override.eager || (old.eager && (!old.instantiation || standIn !== undefined));
  const keyedBy = override.keyedBy ?? old.keyedBy;
  if (!isRemoved) return { instantiation, eager, keyedBy };
  const elements = elementsOf(old);
  const isArrayToo = elements && catalog.isAssignable(patternOf(provider).type, patternOf(old.provider).type);
  return {
    instantiation,
    eager,
    keyedBy,
    elements: isArrayToo ? elements : undefined,
    into: override.into ?? old.into,
    resolvable: old.resolvable ? [...old.resolvable, ...(override.resolvable ?? [])] : override.resolvable,
    succeeds: [old.provider.id, ...(old.succeeds ?? [])],
  };
}

/**
 * The override as far as it replaces. One that is or extends a listed class is meant for that class, and not for the
 * other providers of what the class extends or implements.
 */
function aimOf(override: Listing, olds: readonly Listing[], catalog: Catalog): Listing {
  const { provider, only, byNameOnly } = override;
  // The member of a spread is meant for its namesake, and not for that one's siblings of the same type.
  const isMember = patternOf(provider).construction.kind === "member";
  if (isMember && olds.some(({ name }) => name === override.name)) return { ...override, byNameOnly: true };
  if (only || byNameOnly || provider.as.length > 0) return override;
  const closest = olds.filter((old) => !old.byNameOnly && removes(override, old, catalog));
  const withheld = closest.flatMap((old) => patternOf(old.provider).inherits);
  // The types of a generic one are not known until it is closed, so it can only say which it leaves alone.
  if (provider.source.open) return { ...override, withheld };
  const inherited = new Set(withheld.map(({ key }) => key));
  const as = servedTypes(provider).filter(({ key }, index) => index === 0 || !inherited.has(key));
  return { ...override, provider: { ...provider, as } };
}

/** A decorator takes the place of one that it is, or extends. Any other goes around those that are there. */
function replaceDecorators(levels: Levels, added: readonly Listing[], existing: readonly Level[], target: Level): void {
  for (const decorator of added) {
    const replaces = ({ provider }: Listing) => isOrExtends(decorator.provider, provider);
    const places = existing.filter((level) => level.decorators.some(replaces));
    for (const { decorators } of places) {
      const all = decorators.flatMap((old) => (replaces(old) ? inPlaceOf(old, decorator) : old));
      const after = distinctBy(all, (each) => `${each.identity} ${each.order} ${sideOf(each)}`);
      const fault = tooManySides(after);
      if (fault) return void levels.faults.push(fault);
      decorators.splice(0, Infinity, ...after);
    }
    if (places.length === 0) target.decorators.push(decorator);
  }
}

/** Two instantiations of one generic decorator wrap different types, so neither is the other. */
function isOrExtends(newer: Provider, older: Provider): boolean {
  const { construction, type, inherits, origin } = patternOf(newer);
  const old = patternOf(older);
  const by = newer.source.open || older.source.open ? "family" : "key";
  if (construction.kind === "new")
    return old.construction.kind === "new" && [type, ...inherits].some((each) => each[by] === old.type[by]);
  return origin === old.origin && (by === "family" || type.key === old.type.key);
}

/** A decorator inside a `when` leaves the old one on the other sides. */
function inPlaceOf(old: Listing, decorator: Listing): Listing[] {
  const { home, order, conditions } = old;
  if (decorator.conditions.length === 0) return [{ ...decorator, home, order, conditions }];
  const left = splitBySides(old, [decorator]).filter((side) => !appliesWherever(side, decorator));
  return [...left, { ...decorator, home, order }];
}

function appliesWherever(old: Listing, override: Listing): boolean {
  return override.conditions.every((each) => includes(old.conditions, each));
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

/** By its name. A function that is only run, and has neither a name nor a type to go by, is known by what it is. */
function isNamesake(override: Listing, old: Listing): boolean {
  if (old.name !== undefined || override.name !== undefined) return old.name === override.name;
  const { type, origin } = patternOf(old.provider);
  return !!old.eager && type.nameOnly && origin !== undefined && origin === patternOf(override.provider).origin;
}

function overlaps(override: Listing, old: Listing, catalog: Catalog): boolean {
  if (isNamesake(override, old)) return true;
  if (old.byNameOnly || override.byNameOnly) return false;
  // Two injected functions are told apart by their names, whatever their signatures.
  if (old.name !== undefined && override.name !== undefined && patternOf(old.provider).type.isSignature) return false;
  // A named collection is replaced by an entry for that collection, or member by member.
  const isInOtherCollection = (old.into ?? override.into) && !old.into?.some((name) => override.into?.includes(name));
  if (isInOtherCollection) return removes(override, old, catalog);
  const [newer, older] = [asSeen(override), old.provider];
  if (elementsOf(old)?.some((type) => !type.nameOnly && sourceServing(newer, type, catalog))) return true;
  if (newer.source.open && older.source.open) {
    return servedTypes(newer).some((type) => servedTypes(older).some((other) => other.family === type.family));
  }
  const [closed, other] = newer.source.open ? [older, newer] : [newer, older];
  const isAimedAt = (type: TypeRef) => !type.nameOnly && !override.withheld?.some(({ key }) => key === type.key);
  return servedTypes(closed).some((type) => isAimedAt(type) && sourceServing(other, type, catalog));
}

/** An override with the old provider's name, or of its own type, stands in for it whole, so that nothing leads back to it. */
function removes(override: Listing, old: Listing, catalog: Catalog): boolean {
  if (isNamesake(override, old)) return true;
  const { type, inherits } = patternOf(old.provider);
  const own = type.label.startsWith("Readonly<") ? [type, ...inherits.slice(0, 1)] : [type];
  return !old.provider.source.open && own.some((each) => sourceServing(asSeen(override), each, catalog));
}

function reachOf(override: Listing, old: Listing, catalog: Catalog): Partial<Listing> {
  const own = servedTypes(override.provider);
  const served = [...servedTypes(old.provider), ...(old.takenOver ?? [])];
  const isTakenOver = (type: TypeRef) =>
    !own.some(({ key }) => key === type.key) &&
    !override.provider.source.open &&
    catalog.isAssignable(patternOf(override.provider).type, type);
  return {
    name: old.name ?? override.name,
    byNameOnly: old.byNameOnly && override.byNameOnly,
    withheld:
      override.provider.as.length > 0 || old.byNameOnly
        ? undefined
        : patternOf(old.provider).inherits.filter(({ key }) => !served.some((type) => type.key === key)),
    takenOver: served.slice(served[0]?.label.startsWith("Readonly<") ? 0 : 1).filter(isTakenOver),
  };
}
