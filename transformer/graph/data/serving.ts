// Which types a provider serves, and how well.
import type { Catalog } from "./catalog.js";
import type { Provider } from "./entries.js";
import type { Listing } from "./listings.js";
import type { OpenSource, Source } from "./sources.js";
import { anyKey, takesAnything, type TypeRef } from "./types.js";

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

/** The instantiation that a generic provider is listed as, if that serves the type. */
export function instantiationFor({ provider, instantiation }: Listing, type: TypeRef): Source | undefined {
  const serves = instantiation && servedTypes(provider, instantiation).some(({ key }) => key === type.key);
  return serves ? instantiation : undefined;
}

/** Whether the listing is kept from serving the type. */
export function withholds({ withheld }: Listing, type: TypeRef, catalog: Catalog): boolean {
  const covers = (each: TypeRef | OpenSource) => {
    if (!("pattern" in each)) return each.key === type.key;
    const source = catalog.close(each, type);
    return !!source && [source.type, ...source.inherits].some(({ key }) => key === type.key);
  };
  return withheld?.some(covers) === true;
}

/** The listing's source for that type, if it serves it. */
export function listedSourceFor(listing: Listing, type: TypeRef, catalog: Catalog): Source | undefined {
  if (withholds(listing, type, catalog)) return undefined;
  return listing.extraTypes?.some(({ key }) => key === type.key)
    ? sourceFitting(listing.provider, { ...type, orNull: true, orUndefined: true }, catalog)
    : (instantiationFor(listing, type) ?? sourceServing(listing.provider, type, catalog));
}

export function isClass({ provider }: Listing): boolean {
  return patternOf(provider).construction.kind === "new";
}

/** The maker whose result the source gives: the one that it is declared by, or else itself, if an alias names it. */
export function makerOf({ maker, origin }: Source, catalog: Catalog): string | undefined {
  return maker ?? (origin !== undefined && catalog.isMaker(origin) ? origin : undefined);
}
