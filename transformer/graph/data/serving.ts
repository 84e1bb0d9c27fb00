// Which types a provider serves, and how well.
import { distinctBy } from "../../distinct-by.js";
import type { Catalog } from "./catalog.js";
import type { Provider } from "./entries.js";
import type { Listing } from "./nodes.js";
import type { Source } from "./sources.js";
import { append } from "./traversal.js";
import { anyKey, takesAnything, typeParameterFamily, type TypeRef } from "./types.js";

export interface Candidate {
  readonly listing: Listing;
  readonly source: Source;
  /** Lower wins: own before inherited, then closed before open. */
  readonly rank: number;
}

export function patternOf({ source }: Provider): Source {
  return source.open ? source.pattern : source;
}

/** What the listing builds though no need says which type is wanted. */
export function soleSourceOf({ provider: { source }, instantiation }: Listing): Source | undefined {
  return source.open ? instantiation : source;
}

/** Its own type first. */
export function servedTypes(provider: Provider, source = patternOf(provider)): TypeRef[] {
  return [source.type, ...(provider.as.length > 0 ? provider.as : source.inherits)];
}

/** For a spread array: what each of its elements serves, its own type first. */
export function elementsOf(listing: Pick<Listing, "provider" | "elements">): readonly TypeRef[] | undefined {
  const { spread } = listing.provider;
  return spread && "elements" in spread ? spread.elements : listing.elements;
}

/** The provider's source for that type, if it serves it. */
export function sourceServing(provider: Provider, type: TypeRef, catalog: Catalog): Source | undefined {
  const source = provider.source.open ? catalog.close(provider.source, type) : provider.source;
  return source && servedTypes(provider, source).some((served) => served.key === type.key) ? source : undefined;
}

/** The provider's source, if it is assignable to the type: enough for a name or a `.with`. */
export function sourceFitting(provider: Provider, type: TypeRef, catalog: Catalog): Source | undefined {
  const source = provider.source.open ? catalog.close(provider.source, type) : provider.source;
  return source && fits(source.type, type, catalog) ? source : undefined;
}

export function fits(from: TypeRef, to: TypeRef, catalog: Catalog): boolean {
  return fitsIfNullish(from, to) && catalog.isAssignable(from, to);
}

/** Whether `type` is `wanted`, in which a type argument of `any` stands for every type. */
export function standsFor(wanted: TypeRef, type: TypeRef): boolean {
  return (
    wanted.family === type.family &&
    wanted.typeArguments.every((key, index) => key === anyKey || key === type.typeArguments[index])
  );
}

export function fitsIfNullish(from: TypeRef, to: TypeRef): boolean {
  return ((!from.orNull || to.orNull) && (!from.orUndefined || to.orUndefined)) || takesAnything(to);
}

/** With its `null` and `undefined`. */
export function fullLabel({ label, orNull, orUndefined }: TypeRef): string {
  const members = [...label.split(" | "), ...(orNull ? ["null"] : []), ...(orUndefined ? ["undefined"] : [])];
  return [...new Set(members)].join(" | ");
}

/** Whether an override has taken that type from the listing. */
export function isReplacedAs({ replacedBy }: Listing, type: TypeRef, catalog: Catalog): boolean {
  return replacedBy.some((override) => sourceServing(override, type, catalog));
}

/** The instantiation that a generic override stands in with, if that serves the type. */
export function standInFor({ provider, instantiation }: Listing, type: TypeRef): Source | undefined {
  const serves = instantiation && servedTypes(provider, instantiation).some(({ key }) => key === type.key);
  return serves ? instantiation : undefined;
}

function candidateFor(listing: Listing, type: TypeRef, catalog: Catalog): Candidate | undefined {
  const { provider, only } = listing;
  if (only && !only.some((exposed) => exposed.key === type.key)) return undefined;
  if (listing.withheld?.some(({ key }) => key === type.key)) return undefined;
  // A need with `any` for an argument goes on to find the instantiation that is there, rather than get a second one.
  const isAnyOf = (served: TypeRef) => served.key !== type.key && standsFor(type, served);
  if (listing.instantiation && servedTypes(provider, listing.instantiation).some(isAnyOf)) return undefined;
  const isTakenOver = listing.takenOver?.some(({ key }) => key === type.key) === true;
  const source = isTakenOver
    ? sourceFitting(provider, { ...type, orNull: true, orUndefined: true }, catalog)
    : (standInFor(listing, type) ?? sourceServing(provider, type, catalog));
  if (!source || isReplacedAs(listing, type, catalog)) return undefined;
  // The member of a named collection stands for its own type, but for no interface that others of that collection share.
  if (listing.into && source.type.key !== type.key && provider.as.length === 0) return undefined;
  const isOwn = source.type.key === type.key || provider.as.length > 0 || isTakenOver;
  return { listing, source, rank: (isOwn ? 0 : 2) + (provider.source.open ? 1 : 0) };
}

export function distinctCandidates<C extends Candidate>(candidates: readonly C[]): C[] {
  return candidates.length < 2 ? [...candidates] : distinctBy(candidates, instanceKeyOf);
}

/** One generic override may stand in for several providers, with an instantiation for each. */
export function instanceKeyOf({ listing: { identity, provider }, source }: Candidate): string {
  return provider.source.open ? `${identity} ${source.id}` : identity;
}

export function bestRanked<C extends Candidate>(candidates: readonly C[]): C[] {
  const best = candidates.reduce((rank, candidate) => Math.min(rank, candidate.rank), Infinity);
  return distinctCandidates(candidates.filter(({ rank }) => rank === best));
}

/** The listings of one level, by what they serve. */
export class ListingIndex {
  private readonly closed = new Map<string, Listing[]>();
  private readonly open = new Map<string, Listing[]>();
  /** Generic functions that return their type parameter, and so may serve anything. */
  private readonly unbounded: Listing[] = [];
  private readonly byName = new Map<string, Listing[]>();
  /** The spread arrays, under each type that their elements serve. */
  private readonly spread = new Map<string, Listing[]>();
  private readonly byCollection = new Map<string, Listing[]>();
  private readonly byFamily = new Map<string, TypeRef[]>();

  constructor(
    listings: readonly Listing[],
    private readonly catalog: Catalog,
  ) {
    for (const listing of listings) {
      for (const name of listing.into ?? []) append(this.byCollection, name, listing);
      const elements = elementsOf(listing);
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
      for (const type of [...servedTypes(listing.provider), ...(listing.takenOver ?? [])]) {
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
  serving(type: TypeRef): Candidate[] {
    if (!this.closed.has(type.key) && !this.open.has(type.family) && this.unbounded.length === 0) return [];
    const listings = [...(this.closed.get(type.key) ?? []), ...(this.open.get(type.family) ?? []), ...this.unbounded];
    return listings.sort((a, b) => a.order - b.order).flatMap((each) => candidateFor(each, type, this.catalog) ?? []);
  }

  /** The members of the unnamed collection of that type, in listing order. */
  members(type: TypeRef): Candidate[] {
    const spread = (this.spread.get(type.key) ?? [])
      .filter((listing) => !isReplacedAs(listing, type, this.catalog))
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
  collection(name: string): readonly Listing[] {
    return this.byCollection.get(name) ?? [];
  }

  named(name: string): readonly Listing[] {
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
