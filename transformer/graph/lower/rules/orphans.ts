import type { Listing } from "../../data/listings.js";
import { append } from "../../data/traversal.js";
import { privateProvidersOf } from "./listing.js";
import type { Derive } from "./rule.js";

/** What stood in the `.with` of a replaced provider is gone with it, so the next override must not aim at it. */
export function withoutOrphans(listings: readonly Listing[], derive: Derive): Listing[] {
  const holders = new Map<string, Listing[]>();
  for (const listing of listings)
    for (const { id } of privateProvidersOf(listing.provider)) append(holders, id, listing);
  return listings.flatMap((listing) => {
    if (listing.role !== "private") return listing;
    const own = listing.bindingIds?.flatMap((id) => holders.get(id) ?? []) ?? [];
    return derive([listing], (chosen) => (chosen.some(own) ? listing : undefined));
  });
}
