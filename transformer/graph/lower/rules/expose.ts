import { type Diagnostic, text } from "../../../diagnostics/diagnostic.js";
import type { Catalog } from "../../data/catalog.js";
import { ListingIndex } from "../../data/listing-index.js";
import type { Listing } from "../../data/listings.js";
import type { Need } from "../../data/needs.js";
import type { Level } from "../../data/nodes.js";
import { listedSourceFor, sourceFitting } from "../../data/serving.js";
import { append } from "../../data/traversal.js";
import type { TypeRef } from "../../data/types.js";
import type { Derive } from "./rule.js";

/** A listing that is seen from outside as that type, if none of `unless` is there. */
interface Offer {
  readonly listing: Listing;
  readonly type: TypeRef;
  readonly unless?: readonly Listing[];
}

/** What an exposing group shows to the level around it. `listings` are the providers of the group's own level. */
export function expose(
  { group, parent }: Level,
  listings: readonly Listing[],
  catalog: Catalog,
  derive: Derive,
): { exposed: Listing[]; faults: Diagnostic[] } {
  const faults: Diagnostic[] = [];
  if (!group?.exposing || !parent) return { exposed: [], faults };
  const index = new ListingIndex(listings, catalog);
  const offers = new Map<Listing, Offer[]>();
  for (const need of group.exposing) {
    const found =
      need.named === undefined ? byType(need, listings, index, catalog) : byName(need, need.named, index, catalog);
    for (const offer of found) append(offers, offer.listing, offer);
    if (found.length > 0) continue;
    const { label } = need.type;
    faults.push(
      need.fault ?? {
        code: "DI001",
        place: need.place,
        message: text`${group.label} exposes ${label}, but lists no provider of it`,
        fix: text`add singleton(…) for ${label} to ${group.label} (${group.place}), or stop exposing it`,
      },
    );
  }
  const exposed = [...offers].flatMap(([listing, own]) =>
    derive([listing], (chosen) => {
      const only = own.filter(({ unless = [] }) => !chosen.some(unless)).map(({ type }) => type);
      return only.length > 0 ? { ...listing, level: parent, only } : undefined;
    }),
  );
  return { exposed, faults };
}

function byName({ type, shape }: Need, name: string, index: ListingIndex<Listing>, catalog: Catalog): Offer[] {
  const named = index.named(name).filter(({ provider }) => sourceFitting(provider, type, catalog));
  const members =
    shape.kind === "collection" ? index.collection(name).map((listing) => ({ listing, type: shape.element })) : [];
  return [...named.map((listing) => ({ listing, type })), ...members];
}

/** The providers of the type. With none, the members of its collection; with none of those, what is `.into` a named one. */
function byType(need: Need, listings: readonly Listing[], index: ListingIndex<Listing>, catalog: Catalog): Offer[] {
  const found = (wanted: TypeRef, how: "serving" | "members") =>
    index.matching(wanted).flatMap((type) => index[how](type).map(({ listing }) => ({ listing, type })));
  const element = need.shape.kind === "collection" ? need.shape.element : need.type;
  const inNamedCollections = index.matching(element).flatMap((type) =>
    listings
      .filter(({ into, only }) => into && (!only || only.some(({ key }) => key === type.key)))
      .filter((each) => each.elements?.some(({ key }) => key === type.key) ?? listedSourceFor(each, type, catalog))
      .map((listing) => ({ listing, type })),
  );
  const tiers = [found(need.type, "serving"), found(element, "members"), inNamedCollections];
  return tiers.flatMap((tier, rank) => {
    const unless = tiers.slice(0, rank).flatMap((better) => better.map(({ listing }) => listing));
    return tier.map((offer) => ({ ...offer, unless }));
  });
}
