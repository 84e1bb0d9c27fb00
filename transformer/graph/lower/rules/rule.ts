// The rules in this folder turn listings into listings, as if the spec had no `when`. They see no condition.
import type { Listing } from "../../data/listings.js";

/** Picks, from listings that the spec has somewhere, those that are there on the chosen sides. */
export interface Chosen {
  some(listings: readonly Listing[]): boolean;
  first(listings: readonly Listing[]): Listing | undefined;
  all(listings: readonly Listing[]): Listing[];
}

/**
 * What `rule` gives wherever all of `from` are there. The rule is called again for each other way that the `when`s can
 * answer what it asks of `chosen`, so it must have no effects.
 */
export type Derive = (from: readonly Listing[], rule: (chosen: Chosen) => Listing | undefined) => Listing[];
