import { isIdentifierName } from "../data/code.js";
import { namesOf, type Need } from "../data/needs.js";
import type { Supply } from "../data/nodes.js";
import type { Source } from "../data/sources.js";
import { bestRanked, type Candidate } from "../data/listing-index.js";
import { mayStandFor, preferringMaker } from "./by-maker.js";
import { ambiguous, mention, preferringOne } from "./faults/ambiguous.js";
import { namedCandidates } from "./by-name.js";
import { provideListed } from "./provide.js";
import { applies, isConsumer, isDeferralToo, type Search } from "./search.js";

/** Rule 3. */
export function byType(need: Need, search: Search): Supply | undefined {
  // A value with the need's name says more than a function that happens to have its signature.
  if (need.type.isSignature && need.shape.kind === "thunk" && namedCandidates(need.shape.target, search).length > 0)
    return undefined;
  // A provider that takes the type it serves means another provider, if there is one.
  const others = bestCandidates(need, search, search.deferred === true);
  const canDoWithout = search.optional || isDeferralToo(need);
  const found = others.length > 0 || canDoWithout ? others : bestCandidates(need, search, true);
  const candidates = search.optional ? found.filter((each) => !isChanceSignature(need, each, search)) : found;
  if (candidates.length === 0) return undefined;

  const chosen =
    candidates.length === 1
      ? candidates[0]
      : (byPosition(need, candidates, search) ?? byFunctionName(need, candidates));
  if (!chosen) {
    const fix = () => preferringOne(need, candidates, search);
    return ambiguous(need, `providers serve ${need.type.label}`, candidates.map(mention), fix, search);
  }
  return provideListed(need, chosen, "type", search);
}

/** `() => number` may be a clock or a die, so a default gives way only to a function that has no other name. */
function isChanceSignature(need: Need, { listing, source }: Candidate, { catalog }: Search): boolean {
  if (need.maker !== undefined && [source.origin, source.maker].includes(need.maker)) return false;
  if (!need.type.isSignature || (listing.name === undefined && !catalog.isPlainValue(need.type))) return false;
  const name = source.construction.kind === "value" ? ownNameOf(source) : listing.name;
  return name !== undefined && isIdentifierName(name) && !namesOf(need).includes(name);
}

/** The best ranked of the nearest level that has any. */
function bestCandidates(need: Need, search: Search, withConsumer: boolean): Candidate[] {
  const { type, maker } = need;
  if (type.nameOnly && maker === undefined) return [];
  for (const level of search.visible) {
    const candidates = search.levels
      .index(level)
      .serving(type)
      .filter(({ listing }) => !listing.byNameOnly && (withConsumer || !isConsumer(search, listing.identity)))
      .filter((each) => mayStandFor(need, each, search) && applies(each.listing, search));
    if (candidates.length > 0) return bestRanked(preferringMaker(need, candidates));
  }
  return [];
}

/** N parameters of one type take exactly N candidates: by their names if those tell, or else in order. */
function byPosition(need: Need, candidates: readonly Candidate[], search: Search): Candidate | undefined {
  const rivals = search.siblings.filter(
    (other) =>
      other.type.key === need.type.key &&
      other.named === undefined &&
      !search.bindings.has(other) &&
      !search.filled.has(other) &&
      namedCandidates(other, search).length === 0,
  );
  // An input that a parameter takes by name is spoken for, and the order of the rest would be a guess.
  const taken = search.siblings.flatMap((other) => namedCandidates(other, search));
  const isTaken = ({ listing }: Candidate) => taken.some((other) => other.listing.identity === listing.identity);
  if (rivals.length !== candidates.length || candidates.some(isTaken)) return undefined;
  const index = rivals.indexOf(need);
  const order = orderByNames(
    rivals,
    candidates.map(({ source }) => source),
  );
  return candidates[order?.[index] ?? index];
}

/** Functions of one signature are rarely interchangeable, and their own names say which is meant. */
function byFunctionName(need: Need, candidates: readonly Candidate[]): Candidate | undefined {
  const [named, other] = candidates.filter(({ source }) => namesOf(need).includes(ownNameOf(source) ?? ""));
  return need.type.isSignature && !other ? named : undefined;
}

/** For each need, the index of its source, if the names of the functions or the aliases that they return pair them off. */
export function orderByNames(needs: readonly Need[], sources: readonly Source[]): number[] | undefined {
  const hasName = (need: Need, source: Source) => namesOf(need).includes(ownNameOf(source) ?? "");
  const hasAlias = ({ alias }: Need, source: Source) =>
    alias !== undefined && alias.name === source.alias?.name && alias.file === source.alias.file;
  return [hasName, hasAlias]
    .map((isFor) => needs.map((need) => sources.findIndex((source) => isFor(need, source))))
    .find((order) => !order.includes(-1) && new Set(order).size === needs.length);
}

/** What the spec calls a function or a value. */
function ownNameOf({ construction, name, isInline }: Source): string | undefined {
  if (construction.kind === "new" || isInline) return undefined;
  return (construction.kind === "value" ? construction.written : name).split(".").at(-1);
}
