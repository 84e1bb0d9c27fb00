// What an override and an older listing have in common.
import type { Catalog } from "../../data/catalog.js";
import type { Listing } from "../../data/listings.js";
import {
  isClass,
  listedSourceFor,
  makerOf,
  patternOf,
  servedTypes,
  soleSourceOf,
  withholds,
} from "../../data/serving.js";
import type { TypeRef } from "../../data/types.js";

export interface Overlap {
  readonly old: Listing;
  /** The types that both serve. */
  readonly shared: readonly TypeRef[];
  /** Whether both are generic, so that each shared type stands for all of its instantiations. */
  readonly isOpen: boolean;
  /** The old provider's own type, if the override serves that. */
  readonly ownType: TypeRef | undefined;
}

/** By its name. A function that is only run, and has neither a name nor a type to go by, is known by what it is. */
export function isNamesake(override: Listing, old: Listing): boolean {
  if (old.role === "private") return false;
  if (old.name !== undefined || override.name !== undefined) return old.name === override.name;
  const { type, origin } = patternOf(old.provider);
  return !!old.eager && type.nameOnly && origin !== undefined && origin === patternOf(override.provider).origin;
}

/** Unset if the override cannot replace the listing by type. */
export function overlapOf(override: Listing, old: Listing, catalog: Catalog): Overlap | undefined {
  const { type, construction } = patternOf(old.provider);
  if (old.byNameOnly || override.byNameOnly) return undefined;
  // A value inside a `.with` is a setting of its consumer.
  if (old.role === "private" && !("callee" in construction)) return undefined;
  // Two injected functions are told apart by their names, whatever their signatures.
  if (old.name !== undefined && override.name !== undefined && type.isSignature) return undefined;
  // So are the results of two makers.
  const makers = type.isSignature ? [old, override].map(({ provider }) => makerOf(patternOf(provider), catalog)) : [];
  if (!makers.includes(undefined) && makers[0] !== makers[1]) return undefined;

  const ownTypes = old.provider.source.open ? [] : [type, ...(type.readonlyOf ? [type.readonlyOf] : [])];
  const ownType = ownTypes.find((each) => !each.nameOnly && offers(override, each, catalog));
  // A named collection is replaced by an entry for that collection, or member by member.
  const isInOtherCollection = (old.into ?? override.into) && !old.into?.some((name) => override.into?.includes(name));
  if (isInOtherCollection && (!ownType || (override.into && !isOfItsClass(override, old, ownType, catalog))))
    return undefined;

  const isOpen = override.provider.source.open && old.provider.source.open;
  const shared = isOpen ? sharedFamilies(override, old) : sharedTypes(override, old, catalog);
  return shared.length > 0 ? { old, shared, isOpen, ownType } : undefined;
}

/** Whether the old provider's own type is a class, which the override is or extends. */
export function isOfItsClass(override: Listing, old: Listing, ownType: TypeRef, catalog: Catalog): boolean {
  const type = listedSourceFor(override, ownType, catalog)?.type;
  return !!type && (isClass(old) || catalog.isSubclass(type, ownType));
}

/** All that the listing serves, its own type first. For a generic one, these have its type parameters in them. */
export function typesOf(listing: Listing, catalog: Catalog): TypeRef[] {
  const { provider, extraTypes = [] } = listing;
  const types = [...servedTypes(provider, soleSourceOf(listing)), ...extraTypes];
  return types.filter((type, index) => index === 0 || !withholds(listing, type, catalog));
}

function sharedFamilies(override: Listing, old: Listing): TypeRef[] {
  const families = new Set(servedTypes(old.provider).map(({ family }) => family));
  return servedTypes(override.provider).filter(({ family }) => families.has(family));
}

function sharedTypes(override: Listing, old: Listing, catalog: Catalog): TypeRef[] {
  const closed = override.provider.source.open ? old : override;
  const isElement = ({ elements }: Listing, type: TypeRef) => elements?.some(({ key }) => key === type.key);
  const isOlds = (type: TypeRef) =>
    isElement(old, type) ? !withholds(old, type, catalog) : listedSourceFor(old, type, catalog);
  return [...(closed.only ?? typesOf(closed, catalog)), ...(closed.elements ?? [])].filter(
    (type) => !type.nameOnly && (isElement(override, type) || offers(override, type, catalog)) && isOlds(type),
  );
}

/** An exposing group in an override replaces by the types that it exposes. */
function offers(override: Listing, type: TypeRef, catalog: Catalog): boolean {
  return override.only ? override.only.some(({ key }) => key === type.key) : !!listedSourceFor(override, type, catalog);
}
