import type { Listing } from "../../data/listings.js";
import { isClass, patternOf } from "../../data/serving.js";
import { append } from "../../data/traversal.js";
import type { Derive } from "./rule.js";

/** A discovered class that gave way to another listing of it. */
export interface Yielded {
  readonly dropped: Listing;
  readonly kept: Listing;
}

const familyOf = ({ provider }: Listing) => patternOf(provider).type.family;

/** A decorator implements what it wraps, but `discover` does not mean it, whichever side it is listed on. */
export function withoutDiscoveredDecorators(listings: readonly Listing[], wholeSpec: readonly Listing[]): Listing[] {
  const decorators = new Set(wholeSpec.filter((each) => each.role === "decorator" && isClass(each)).map(familyOf));
  return listings.filter(
    (each) => each.role !== "provider" || !each.provider.discovered || !decorators.has(familyOf(each)),
  );
}

/** A class that is discovered by path or decorator counts once: as it is listed, or else as its level first finds it. */
export function discoveredOnce(
  listings: readonly Listing[],
  derive: Derive,
): { listings: readonly Listing[]; yielded: Yielded[] } {
  const yields = ({ role, provider }: Listing) => role === "provider" && provider.discovered === "unless listed";
  const yielded: Yielded[] = [];
  if (!listings.some(yields)) return { listings, yielded };
  const byFamily = new Map<string, Listing[]>();
  for (const each of listings) if (each.role === "provider" && isClass(each)) append(byFamily, familyOf(each), each);

  const once = listings.flatMap((listing) => {
    if (!yields(listing)) return listing;
    const twins = byFamily.get(familyOf(listing)) ?? [];
    const foundEarlier = twins
      .slice(0, twins.indexOf(listing))
      .filter((each) => yields(each) && each.level === listing.level && each.identity !== listing.identity);
    const rivals = [...twins.filter((each) => !yields(each)), ...foundEarlier];
    for (const kept of derive([listing], (chosen) => chosen.first(rivals))) yielded.push({ dropped: listing, kept });
    return derive([listing], (chosen) => (chosen.some(rivals) ? undefined : listing));
  });
  return { listings: once, yielded };
}
