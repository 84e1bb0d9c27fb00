// Finds the listings that serve a type or have a name, and says how well each serves.
import { distinctBy } from "../../distinct-by.js";
import type { Catalog } from "./catalog.js";
import type { Listing, Row } from "./listings.js";
import { listedSourceFor, patternOf, servedTypes, standsFor, withholds } from "./serving.js";
import type { Source } from "./sources.js";
import { append } from "./traversal.js";
import { anyKey, typeParameterFamily, type TypeRef } from "./types.js";

export interface Candidate<L extends Listing = Row> {
  readonly listing: L;
  readonly source: Source;
  /** Lower wins: own before inherited, then closed before open. */
  readonly rank: number;
}

function candidateFor<L extends Listing>(listing: L, type: TypeRef, catalog: Catalog): Candidate<L> | undefined {
  const { provider, only, instantiation, extraTypes } = listing;
  if (only && !only.some((exposed) => exposed.key === type.key)) return undefined;
  // A need with `any` for an argument goes on to find the instantiation that is there, rather than get a second one.
  const isAnyOf = (served: TypeRef) => served.key !== type.key && standsFor(type, served);
  if (instantiation && servedTypes(provider, instantiation).some(isAnyOf)) return undefined;
  const source = listedSourceFor(listing, type, catalog);
  if (!source) return undefined;
  const isOwn =
    source.type.key === type.key || provider.as.length > 0 || extraTypes?.some(({ key }) => key === type.key);
  // The member of a named collection stands for its own type, but for no interface that others of that collection share.
  if (listing.into && !isOwn) return undefined;
  return { listing, source, rank: (isOwn ? 0 : 2) + (provider.source.open ? 1 : 0) };
}

export function distinctCandidates<C extends Candidate>(candidates: readonly C[]): C[] {
  return candidates.length < 2 ? [...candidates] : distinctBy(candidates, instanceKeyOf);
}

/** A generic provider may be listed as several instantiations, which are separate instances. */
export function instanceKeyOf({ listing: { identity, provider }, source }: Candidate): string {
  return provider.source.open ? `${identity} ${source.id}` : identity;
}

export function bestRanked<C extends Candidate>(candidates: readonly C[]): C[] {
  const best = candidates.reduce((rank, candidate) => Math.min(rank, candidate.rank), Infinity);
  return distinctCandidates(candidates.filter(({ rank }) => rank === best));
}

/** The listings of one level, by what they serve. */
export class ListingIndex<L extends Listing = Row> {
  private readonly closed = new Map<string, L[]>();
  private readonly open = new Map<string, L[]>();
  /** Generic functions that return their type parameter, and so may serve anything. */
  private readonly unbounded: L[] = [];
  private readonly byName = new Map<string, L[]>();
  /** The spread arrays, under each type that their elements serve. */
  private readonly spread = new Map<string, L[]>();
  private readonly byCollection = new Map<string, L[]>();
  private readonly byFamily = new Map<string, TypeRef[]>();

  constructor(
    listings: readonly L[],
    private readonly catalog: Catalog,
  ) {
    for (const listing of listings.toSorted((a, b) => a.order - b.order)) {
      for (const name of listing.into ?? []) append(this.byCollection, name, listing);
      const { elements } = listing;
      for (const type of elements ?? []) {
        if (!listing.only || listing.only.some(({ key }) => key === type.key)) append(this.spread, type.key, listing);
        if (type.typeArguments.length > 0) append(this.byFamily, type.family, type);
      }
      // As a provider of the whole list, it would take the place of the collection that it is to join.
      if (elements) continue;
      if (listing.name !== undefined) append(this.byName, listing.name, listing);
      const { instantiation, into } = listing;
      for (const type of instantiation && !into ? servedTypes(listing.provider, instantiation) : []) {
        if (type.typeArguments.length > 0) append(this.byFamily, type.family, type);
      }
      const served = [...servedTypes(listing.provider), ...(listing.extraTypes ?? [])];
      for (const type of listing.extraTypes ? distinctBy(served, ({ key }) => key) : served) {
        if (!listing.provider.source.open) {
          append(this.closed, type.key, listing);
          if (type.typeArguments.length > 0) append(this.byFamily, type.family, type);
        } else if (type.family === typeParameterFamily) {
          this.unbounded.push(listing);
        } else {
          append(this.open, type.family, listing);
        }
      }
    }
  }

  /** In listing order, named ones included. */
  serving(type: TypeRef): Candidate<L>[] {
    if (!this.closed.has(type.key) && !this.open.has(type.family) && this.unbounded.length === 0) return [];
    const listings = [...(this.closed.get(type.key) ?? []), ...(this.open.get(type.family) ?? []), ...this.unbounded];
    return listings.sort((a, b) => a.order - b.order).flatMap((each) => candidateFor(each, type, this.catalog) ?? []);
  }

  /** The members of the unnamed collection of that type, in listing order. */
  members(type: TypeRef): Candidate<L>[] {
    const spread = (this.spread.get(type.key) ?? [])
      .filter((listing) => !withholds(listing, type, this.catalog))
      .map((listing) => ({
        listing,
        source: patternOf(listing.provider),
        rank: 0,
      }));
    return [...this.serving(type), ...spread]
      .filter(({ listing }) => !listing.into)
      .sort((a, b) => a.listing.order - b.listing.order);
  }

  /** What is listed `.into` that name. */
  collection(name: string): readonly L[] {
    return this.byCollection.get(name) ?? [];
  }

  named(name: string): readonly L[] {
    return this.byName.get(name) ?? [];
  }

  /** The type itself, or the served instantiations that it stands for if it has `any` among its arguments. */
  matching(wanted: TypeRef): TypeRef[] {
    if (!wanted.typeArguments.includes(anyKey)) return [wanted];
    const matches = (type: TypeRef) => standsFor(wanted, type);
    return [
      ...new Map((this.byFamily.get(wanted.family) ?? []).filter(matches).map((type) => [type.key, type])).values(),
    ];
  }
}
