// Rule 3 for a need that no provider serves exactly: a generic type with open arguments, or an intersection.
import { text } from "../../diagnostics/diagnostic.js";
import { type Need, wordingOf } from "../data/needs.js";
import type { Supply } from "../data/nodes.js";
import { anyKey, type TypeRef, withAnyArguments } from "../data/types.js";
import { bestRanked, type Candidate, type ListingIndex } from "../data/listing-index.js";
import { ambiguous, mention } from "./faults/ambiguous.js";
import { autowirable } from "./by-autowiring.js";
import { provideListed } from "./provide.js";
import { applies, isConsumer, type Search } from "./search.js";

type Related = Candidate & { readonly served: TypeRef };

export function byRelatedType(need: Need, search: Search): Supply | undefined {
  const candidates = relatedCandidates(need, search);
  const [first] = candidates;
  if (!first) return undefined;
  const { orNull, orUndefined } = need.type;
  if (candidates.length === 1)
    return provideListed(need, first, "type", search, { ...first.served, orNull, orUndefined });
  // With several, the need is left as it would be with none, and a guess says so.
  if (search.optional || autowirable(need, search).length > 0) return undefined;
  const fix = text`write the one that you mean as the type of ${need.name}, or bind it with .with({ ${need.name}: use<…>() })`;
  return ambiguous(need, `providers fit ${wordingOf(need)}`, candidates.map(mention), fix, search);
}

/** Those of the nearest level that has any. */
export function relatedCandidates(need: Need, search: Search): Related[] {
  const isOpen = need.anyArguments || need.type.typeArguments.includes(anyKey);
  // A collection of `any` is no other list, and a destructured intersection is a deps object.
  if ((!isOpen && !need.parts) || need.shape.kind !== "plain") return [];
  // Somebody's `Map<string, Date>` is no reason to drop the default of a `Map<any, any>`.
  if (search.optional && search.catalog.isPlainValue(need.type)) return [];
  for (const level of search.visible) {
    const index = search.levels.index(level);
    const related = [...(isOpen ? instantiations(need, index) : []), ...servingAllParts(need, index)].filter(
      ({ listing, source }) =>
        !listing.byNameOnly &&
        !isConsumer(search, listing.identity) &&
        search.catalog.isAssignable(source.type, need.type) &&
        applies(listing, search),
    );
    if (related.length > 0) return bestRanked(related);
  }
  return [];
}

function instantiations({ type, anyArguments }: Need, index: ListingIndex): Related[] {
  const wanted = anyArguments ? withAnyArguments(type) : type;
  return index.matching(wanted).flatMap((served) => index.serving(served).map((each) => ({ ...each, served })));
}

function servingAllParts({ type, parts = [] }: Need, index: ListingIndex): Related[] {
  const [first = [], ...others] = parts.map((part) => index.serving(part));
  return first
    .filter(({ listing }) => others.every((each) => each.some((other) => other.listing === listing)))
    .map((candidate) => ({ ...candidate, rank: 0, served: type }));
}
