import { text } from "../../diagnostics/diagnostic.js";
import { type Candidate, distinctCandidates } from "../data/listing-index.js";
import type { Row } from "../data/listings.js";
import { namesOf, type Need } from "../data/needs.js";
import type { Supply } from "../data/nodes.js";
import { instantiationFor, sourceFitting } from "../data/serving.js";
import { ambiguous, mention } from "./faults/ambiguous.js";
import { provideListed } from "./provide.js";
import { applies, isConsumer, type Search } from "./search.js";

/** Rule 2. */
export function byName(need: Need, search: Search): Supply | undefined {
  const candidates = namedCandidates(need, search);
  const [first] = candidates;
  if (!first) return undefined;
  if (candidates.length === 1) return provideListed(need, first, "name", search);
  const what = `providers of ${need.type.label} are named "${first.listing.name}"`;
  return ambiguous(need, what, candidates.map(mention), text`rename or remove all but one`, search);
}

export function wantedNames(need: Need, search: Search): string[] {
  if (need.named !== undefined) return [need.named];
  return search.byTypeAlone ? [] : namesOf(need);
}

/** Those of the nearest level that has any. A named provider that takes its own name means the next one. */
export function namedCandidates(need: Need, search: Search): Candidate[] {
  const names = wantedNames(need, search);
  for (const level of search.visible) {
    for (const name of names) {
      const listings = search.levels.index(level).named(name);
      if (listings.length === 0) continue;
      const others = listings.filter(({ identity }) => search.deferred || !isConsumer(search, identity));
      const fit = others.flatMap((listing) => fitting(listing, need, search) ?? []);
      const candidates = distinctCandidates(fit.filter(({ listing }) => applies(listing, search)));
      if (candidates.length > 0) return candidates;
    }
  }
  return [];
}

export function fitting(listing: Row, { type }: Need, { catalog }: Search): Candidate | undefined {
  if (listing.only && !listing.only.some((exposed) => catalog.isAssignable(exposed, type))) return undefined;
  // One that may give nothing is still the one that is meant: providing it says what is wrong.
  const source =
    instantiationFor(listing, type) ??
    sourceFitting(listing.provider, { ...type, orNull: true, orUndefined: true }, catalog);
  return source && { listing, source, rank: 0 };
}
