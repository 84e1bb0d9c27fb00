// What could be listed for a type as it stands: a factory of its own, or a package's class that takes no settings.
import { type Text, text } from "../../diagnostics/diagnostic.js";
import { askedNamesOf, type Need, slotsOf } from "../data/needs.js";
import type { Node } from "../data/nodes.js";
import { fits, patternOf } from "../data/serving.js";
import type { Source } from "../data/sources.js";
import type { TypeRef } from "../data/types.js";
import { addAll, addSource, entryFor, offering, scopeFor, type Sight } from "./changes.js";
import { sourceOf } from "./snippets.js";
import { mayBeOffered } from "./test-doubles.js";

const mostMakers = 3;
const mostEntries = 5;

/** Adds a static method or function that makes the type, for each that has all it needs. */
export function addingMakers(type: TypeRef, sight: Sight): Text[] {
  return makersOf(type, sight).map((maker) => addSource(maker, sight));
}

/** Has a class built by such a maker, and not by its constructor. */
export function usingMakers({ source, provider, args, wraps }: Node, sight: Sight): Text[] {
  if (source.construction.kind !== "new" || args || wraps) return [];
  if (!provider) return addingMakers(source.type, sight);
  // A binding names a parameter of the constructor.
  if (provider.discovered || provider.bindings.size > 0 || provider.source.open) return [];
  return makersOf(source.type, sight).map((maker) =>
    offering(text`list ${maker.label} in the place of ${source.label} (${provider.place})`, {
      kind: "replace source",
      at: provider.place,
      code: sourceOf(maker),
    }),
  );
}

/** Adds a package's class, with the packages' classes that it needs. */
export function addingPackageClass(type: TypeRef, sight: Sight): Text | undefined {
  const first = sight.levels.catalog.packageClass(type);
  const sources = first && withPackageClasses(first, sight);
  if (!sources) return undefined;
  const scopes = sources.map((source) => scopeFor(source, sight.visible, sight.levels));
  const scope = scopes.find(({ parent }) => parent) ?? sight.levels.container.scope;
  return addAll(
    sources.map((source) => entryFor(scope, sourceOf(source))),
    scope,
  );
}

/** Unset if one takes settings, even optional ones: built without them, a client or a logger is not configured. */
function withPackageClasses(first: Source, sight: Sight): Source[] | undefined {
  const { catalog } = sight.levels;
  const sources = [first];
  for (const source of sources) {
    if (source.faults.length > 0 || sources.length > mostEntries || !mayBeOffered(source, catalog)) return undefined;
    for (const need of source.needs) {
      if (isListed(need, sight)) continue;
      const next = need.absent === undefined ? catalog.packageClass(need.type) : undefined;
      if (!next) return undefined;
      if (!sources.includes(next)) sources.push(next);
    }
  }
  return sources;
}

function makersOf(type: TypeRef, sight: Sight): Source[] {
  const { catalog } = sight.levels;
  const isOwn = ({ place }: Source) => catalog.projectPathOf(place.file) !== undefined;
  const isWired = (maker: Source) =>
    isOwn(maker) ? canBeWired(maker, sight, [type.key]) : maker.needs.every((need) => isListed(need, sight));
  return catalog
    .makersOf(type)
    .filter((maker) => maker.faults.length === 0 && mayBeOffered(maker, catalog) && isWired(maker))
    .slice(0, mostMakers);
}

function isListed(need: Need, { levels, visible }: Sight): boolean {
  return visible.some((level) => {
    const index = levels.index(level);
    const named = askedNamesOf(need).flatMap((name) => index.named(name));
    if (named.some(({ provider }) => fits(patternOf(provider).type, need.type, levels.catalog))) return true;
    const isByType = need.named === undefined && !need.type.nameOnly;
    return isByType && index.serving(need.type).some(({ listing }) => !listing.byNameOnly);
  });
}

const deepest = 8;

/** `waiting` has the keys of the types that are being made, which a need for one of them would turn into a cycle. */
function canBeWired({ needs }: Source, sight: Sight, waiting: readonly string[]): boolean {
  const { catalog, autowire } = sight.levels;
  return slotsOf(needs).every((need) => {
    if (waiting.includes(need.type.key)) return false;
    if (need.absent !== undefined || need.shape.kind === "deps" || isListed(need, sight)) return true;
    if (need.type.nameOnly || need.named !== undefined || autowire?.lifetime === false) return false;
    const [only, other] = catalog.classesFor(need.type);
    if (!only || other || only.faults.length > 0) return false;
    return waiting.length > deepest || canBeWired(only, sight, [...waiting, need.type.key]);
  });
}
