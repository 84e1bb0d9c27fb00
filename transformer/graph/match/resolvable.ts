import { text } from "../../diagnostics/diagnostic.js";
import { distinctBy } from "../../distinct-by.js";
import type { Need } from "../data/needs.js";
import type { Listing } from "../data/listings.js";
import type { Resolvable, Scope } from "../data/nodes.js";
import { groupBy } from "../data/traversal.js";
import type { Levels } from "../lower/levels.js";
import { patternOf, soleSourceOf } from "../data/serving.js";
import { ambiguous, mention } from "./faults/ambiguous.js";
import { choosing } from "./choices.js";
import { searchFrom } from "./consumer.js";
import type { Nodes } from "./node-table.js";
import { provideListed } from "./provide.js";
import { applies } from "./search.js";

/** What is listed `.resolvable()` for the scope, class by class. */
export function resolvablesOf(scope: Scope, levels: Levels, nodes: Nodes): Resolvable[] {
  const claims = levels.providers
    .filter((listing) => listing.resolvable && isResolvedFrom(scope, listing))
    .sort((a, b) => a.order - b.order)
    .flatMap(
      (listing) =>
        listing.resolvable?.map((type) => ({
          listing,
          type,
          source: soleSourceOf(listing) ?? patternOf(listing.provider),
        })) ?? [],
    );
  return groupBy(claims, ({ type }) => type.family).flatMap((rivals) => {
    const [first] = rivals;
    const value = first && levels.catalog.classValue(first.type, first.source, false);
    // A class that cannot be imported is still matched, so that its fault is reported.
    if (!first || (!value && first.source.faults.length === 0)) return [];
    const { type, listing } = first;
    const need: Need = {
      name: `resolve(${type.label})`,
      type,
      place: listing.provider.place,
      shape: { kind: "plain" },
    };
    const supply = choosing(need, searchFrom(scope, levels, nodes, listing.home), (side) => {
      const [only, ...others] = distinctBy(
        rivals.filter((each) => applies(each.listing, side)),
        (each) => each.listing.identity,
      );
      if (!only) return { kind: "omitted", need };
      if (others.length === 0) return provideListed(need, only, "resolvable", side, only.type);
      const fix = text`keep .resolvable() on one of them, and make the others roots`;
      return ambiguous(need, `providers are resolvable as ${type.label}`, [only, ...others].map(mention), fix, side);
    });
    return [{ value: value ?? [], supply }];
  });
}

/** What is scoped in the container belongs to whichever scope asks, so each of those can resolve it. */
function isResolvedFrom(scope: Scope, { provider, home }: Listing): boolean {
  const isForScopes = provider.lifetime === "scoped" && !home.scope.parent && home.scope.children.length > 0;
  return isForScopes ? scope.parent === home.scope : scope === home.scope;
}
