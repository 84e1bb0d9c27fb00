import type { Catalog } from "../../data/catalog.js";
import { originalOf, type Provider } from "../../data/entries.js";
import type { Listing } from "../../data/listings.js";
import type { Need } from "../../data/needs.js";
import { isWithin, type Level } from "../../data/nodes.js";
import { patternOf, sourceServing } from "../../data/serving.js";
import { Aim } from "./aim.js";
import { AskedTypes } from "./asked.js";
import { copyAt } from "./copy.js";
import { listingOf, privateProvidersOf } from "./listing.js";
import { Places } from "./places.js";
import type { Chosen, Derive } from "./rule.js";
import { keptFrom, successorOf, survivorOf } from "./successor.js";

/** What an `.override` lists for the container, or for one scope that was there before it. */
export interface Patch {
  readonly target: Level;
  readonly listings: readonly Listing[];
}

/** An older listing that an override has something in common with. */
export interface Encounter {
  readonly old: Listing;
  readonly override: Listing;
  /** Whether it is replaced on any side, whole or in part. */
  readonly isReplaced: boolean;
  /** Whether it stays on some side, though the override serves one of its types. */
  readonly isPassedOver?: boolean;
}

export interface OverrideContext {
  /** Those of the container and of every scope. */
  readonly roots: readonly Need[];
  readonly catalog: Catalog;
  readonly derive: Derive;
}

/** What became of one older listing. */
interface Outcome {
  readonly listings: readonly Listing[];
  readonly encounters: readonly Encounter[];
}

/** Puts each provider and decorator of the patch wherever within its target it replaces one, or else adds it. */
export function applyPatch(listings: readonly Listing[], patch: Patch, context: OverrideContext): Outcome {
  const { catalog, roots } = context;
  const isInTarget = ({ level }: Listing) => isWithin(level.scope, patch.target.scope);
  const olds = listings.filter((each) => isInTarget(each) && (each.role === "provider" || each.role === "private"));
  let asked: AskedTypes | undefined;
  const askedTypes = () => (asked ??= new AskedTypes(roots, [...listings, ...patch.listings], catalog));
  const rivals = overridingProviders(patch, context).map((override): Rival => {
    const aim = new Aim(override, olds, askedTypes, catalog);
    const concerned = olds.filter((old) => aim.concerns(old));
    return { aim, places: new Places(aim, concerned, catalog) };
  });
  const decorators = patch.listings.filter(({ role, level }) => role === "decorator" && level === patch.target);

  const outcomes = listings.map((old): Outcome => {
    if (!isInTarget(old)) return { listings: [old], encounters: [] };
    if (old.role === "decorator") return replaceDecorator(old, decorators, context);
    const concerning = rivals.filter(({ aim }) => aim.concerns(old));
    return replaceProvider(old, concerning, context);
  });
  const encounters = outcomes.flatMap((each) => each.encounters);
  // An override that replaces something on some sides is there on those sides alone.
  const placed = new Set(
    encounters
      .filter(({ old, override, isReplaced }) => isReplaced && old.role !== "private" && !override.only)
      .map(({ override }) => override.identity),
  );
  const added = patch.listings.filter(({ level, identity }) => level !== patch.target || !placed.has(identity));
  return { listings: [...outcomes.flatMap((each) => each.listings), ...added], encounters };
}

interface Rival {
  readonly aim: Aim;
  readonly places: Places;
}

/** The providers of the patch's own level. An exposing group stays a level, and replaces by the types that it exposes. */
function overridingProviders({ target, listings }: Patch, { catalog, derive }: OverrideContext): Listing[] {
  return listings.flatMap((listing) => {
    const { role, level, provider } = listing;
    if (role !== "provider") return [];
    if (level === target) return listing;
    const exposed = level.parent === target ? (level.group?.exposing ?? []) : [];
    return exposed.flatMap(({ type }) =>
      sourceServing(provider, type, catalog) ? derive([listing], () => ({ ...listing, only: [type] })) : [],
    );
  });
}

function replaceProvider(old: Listing, rivals: readonly Rival[], { catalog, derive }: OverrideContext): Outcome {
  if (rivals.length === 0) return { listings: [old], encounters: [] };
  const results = rivals.map(({ aim, places }) => {
    const { override } = aim;
    const inPlace = (finish: (successor: Listing, chosen: Chosen) => Listing | undefined) =>
      derive([old, override], (chosen) => {
        const taking = aim.taking(old, chosen);
        return taking && finish(successorOf(old, override, taking, catalog), chosen);
      });
    const successors = [
      ...inPlace((successor, chosen) => places.settle(successor, old, chosen)),
      ...inPlace((successor, chosen) => places.otherInstantiations(successor, old, chosen)),
    ];
    const passedOver = derive([old, override], (chosen) =>
      aim.verdictOn(old, chosen) === "passed over" ? old : undefined,
    );
    return {
      successors,
      encounter: { old, override, isReplaced: successors.length > 0, isPassedOver: passedOver.length > 0 },
    };
  });
  const successors = results.flatMap((each) => each.successors.flatMap((one) => withPrivate(one, old, derive)));
  const encounters = results.map(({ encounter }) => encounter);
  // A binding takes the first of its listings that fits its parameter, so a private provider stays as the last resort.
  if (old.role === "private") return { listings: [...successors, old], encounters };
  return { listings: [...derive([old], (chosen) => leftOf(old, rivals, chosen, catalog)), ...successors], encounters };
}

function leftOf(old: Listing, rivals: readonly Rival[], chosen: Chosen, catalog: Catalog): Listing | undefined {
  let left = old;
  for (const { aim } of rivals) {
    const taking = chosen.some([aim.override]) && aim.taking(old, chosen);
    if (taking === "whole") return undefined;
    if (taking) left = survivorOf(left, aim.override, taking, catalog);
  }
  return left;
}

/** A decorator takes the place of one that it is, or extends. Any other goes around those that are there. */
function replaceDecorator(old: Listing, decorators: readonly Listing[], context: OverrideContext): Outcome {
  const { catalog, derive } = context;
  const rivals = decorators.filter(({ provider }) => isSameDecorator(provider, old.provider));
  const results = rivals.map((override) => {
    const { level, home, order, isInWhen } = old;
    const isSame = originalOf(old.provider) === override.provider;
    const provider = isSame ? old.provider : copyAt(old.identity, override.provider, keptFrom(old, override, catalog));
    const successor = { ...override, provider, identity: provider.id, level, home, order, isInWhen };
    const successors = derive([old, override], () => successor).flatMap((each) => withPrivate(each, old, derive));
    return { successors, encounter: { old, override, isReplaced: successors.length > 0 } };
  });
  const left = derive([old], (chosen) => (chosen.some(rivals) ? undefined : old));
  return {
    listings: [...left, ...results.flatMap(({ successors }) => successors)],
    encounters: results.map(({ encounter }) => encounter),
  };
}

/** Two instantiations of one generic decorator wrap different types, so neither is the other. */
function isSameDecorator(newer: Provider, older: Provider): boolean {
  const { construction, type, inherits, origin } = patternOf(newer);
  const old = patternOf(older);
  const by = newer.source.open || older.source.open ? "family" : "key";
  if (construction.kind === "new")
    return old.construction.kind === "new" && [type, ...inherits].some((each) => each[by] === old.type[by]);
  return origin === old.origin && (by === "family" || type.key === old.type.key);
}

/** The successor, and the private providers that it brings to its place. Those that it keeps are there already. */
function withPrivate(successor: Listing, old: Listing, derive: Derive): Listing[] {
  const kept = privateProvidersOf(old.provider);
  const own = successor.only ? [] : privateProvidersOf(successor.provider).filter((each) => !kept.includes(each));
  return [successor, ...own.flatMap((each) => derive([successor], () => listingOf("private", each, successor)))];
}
