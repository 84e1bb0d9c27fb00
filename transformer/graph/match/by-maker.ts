// Services that are functions, or that have no type but the result of the function that makes them.
import { type Candidate, distinctCandidates } from "../data/listing-index.js";
import type { Need } from "../data/needs.js";
import type { Supply } from "../data/nodes.js";
import { makerOf, patternOf, withholds } from "../data/serving.js";
import { provide, provideListed } from "./provide.js";
import { applies, isConsumer, type Search } from "./search.js";

/** Whether the candidate may serve a need that names a maker. Another maker's result has at most its signature, and a primitive says nothing. */
export function mayStandFor({ maker, type }: Need, { source, listing }: Candidate, { catalog }: Search): boolean {
  if (maker === undefined || source.origin === maker || source.maker === maker) return true;
  if (type.nameOnly) return false;
  return !type.isSignature || listing.provider.as.length > 0 || makerOf(source, catalog) === undefined;
}

/** Of the providers of a need's type: its maker, or else those that are declared as its result, or else all. */
export function preferringMaker({ maker }: Need, candidates: readonly Candidate[]): readonly Candidate[] {
  if (maker === undefined) return candidates;
  const made = candidates.filter(({ source }) => source.origin === maker);
  const declared = candidates.filter(({ source }) => source.maker === maker);
  return [made, declared].find(({ length }) => length > 0) ?? candidates;
}

/** Rule 6 for a need that names its maker. A listed one is never built a second time. */
export function byMaker(need: Need, search: Search): Supply | undefined {
  const { levels, catalog, nodes, owner } = search;
  if (need.maker === undefined || search.optional || levels.autowire?.lifetime === false) return undefined;
  const isListed = levels.providers.some(({ provider }) => patternOf(provider).origin === need.maker);
  const source = isListed ? undefined : catalog.makerFor(need.maker, need.type);
  return source && provide(need, nodes.unlisted(source, owner, search.args), "autowire", search);
}

/** A named function type that nothing serves gets the one listed function whose result fits it. */
export function byFittingResult(need: Need, search: Search): Supply | undefined {
  const { levels, catalog, visible } = search;
  const { type, maker } = need;
  if (search.optional || search.args || maker !== undefined || type.file === undefined || !catalog.isCallable(type))
    return undefined;
  const fitting = levels.providers.flatMap((listing): Candidate[] => {
    const { source } = listing.provider;
    if (source.open || !source.type.isSignature || !("callee" in source.construction)) return [];
    const isInReach = visible.includes(listing.level) && !listing.byNameOnly && !listing.into;
    const fits = isInReach && !isConsumer(search, listing.identity) && catalog.isAssignable(source.type, type);
    return fits && !withholds(listing, source.type, catalog) && applies(listing, search)
      ? [{ listing, source, rank: 0 }]
      : [];
  });
  const [only, other] = distinctCandidates(fitting);
  return only && !other ? provideListed(need, only, "type", search) : undefined;
}
