// The listing that an override becomes in the place of an older one, and what is left of that one.
import type { Catalog } from "../../data/catalog.js";
import { type Binding, originalOf } from "../../data/entries.js";
import type { Listing } from "../../data/listings.js";
import { type Need, plainNameOf, slotsOf } from "../../data/needs.js";
import { fits, patternOf, servedTypes, soleSourceOf, sourceServing } from "../../data/serving.js";
import type { Source } from "../../data/sources.js";
import type { TypeRef } from "../../data/types.js";
import { boundSlots } from "../../data/uses.js";
import type { Taking } from "./aim.js";
import type { Kept } from "./copy.js";
import { typesOf } from "./overlap.js";

/** Unset if the override takes none of them. */
export function keptFrom(old: Listing, override: Listing, catalog: Catalog): Kept | undefined {
  const [older, newer] = [old.provider, override.provider];
  const oldSource = soleSourceOf(old) ?? patternOf(older);
  const source = instantiationIn(old, override, catalog) ?? patternOf(newer);
  if (override.only || !("callee" in source.construction) || originalOf(older) === originalOf(newer)) return undefined;

  const ownSlots = boundSlots(newer, source);
  const takes = (slot: Need, bound: Need, { kind }: Binding) => {
    if (kind === "absent") return slot.absent !== undefined;
    if (kind === "whole" || (kind === "consumer" && newer.lifetime !== "transient" && old.role !== "decorator"))
      return false;
    const areGeneric = older.source.open && newer.source.open && bound.type.family === slot.type.family;
    return areGeneric || fits(bound.type, slot.type, catalog);
  };
  const bindings = new Map(
    [...boundSlots(older, oldSource)].flatMap(([bound, binding]) => {
      const slot = slotsOf(source.needs).find((each) => plainNameOf(each) === plainNameOf(bound));
      return slot && !ownSlots.has(slot) && takes(slot, bound, binding) ? [[slot.name, binding] as const] : [];
    }),
  );
  const isSubclass =
    source.construction.kind === "new" &&
    [source.type, ...source.inherits].some(({ family }) => family === oldSource.type.family) &&
    (oldSource.construction.kind === "new" || catalog.isSubclass(source.type, oldSource.type));
  const disposeWith = isSubclass && newer.disposeWith === undefined ? older.disposeWith : undefined;
  return bindings.size > 0 || disposeWith !== undefined ? { bindings, disposeWith } : undefined;
}

/** For a generic override: its instantiation that serves what the old listing does. */
export function instantiationIn(old: Listing, { provider }: Listing, catalog: Catalog): Source | undefined {
  const known = provider.source.open ? soleSourceOf(old) : undefined;
  const types = known ? servedTypes(old.provider, known) : [];
  return types.flatMap((type) => sourceServing(provider, type, catalog) ?? [])[0];
}

/** The override where `old` stands. What the old provider was listed for, its successor is too. */
export function successorOf(old: Listing, override: Listing, taking: Taking, catalog: Catalog): Listing {
  const { level, order, isInWhen } = old;
  const placed = { ...override, level, home: override.only ? override.home : level, order, isInWhen };
  if (old.role === "private")
    return { ...placed, role: "private", bindingIds: old.bindingIds, eager: undefined, resolvable: undefined };
  const instantiation = instantiationIn(old, override, catalog);
  // Of a generic provider, only the one instantiation was eager.
  const hadInstance = !old.instantiation || servesAny(override, servedTypes(old.provider, old.instantiation), catalog);
  // A value has nothing to start, and the container could not start it on the side of a scope's `when`.
  const isIdle =
    (isInWhen || override.isInWhen) && level.scope.parent && !("callee" in patternOf(override.provider).construction);
  const eager = override.eager || (old.eager && hadInstance && !isIdle);
  const partial = { ...placed, instantiation, eager, keyedBy: override.keyedBy ?? old.keyedBy };
  if (taking !== "whole") return partial;
  const isArrayToo =
    old.elements && catalog.isAssignable(patternOf(override.provider).type, patternOf(old.provider).type);
  return {
    ...partial,
    ...typesTakenOver(old, override, catalog),
    name: old.name ?? override.name,
    byNameOnly: old.byNameOnly && override.byNameOnly,
    elements: override.elements ?? (isArrayToo ? old.elements : undefined),
    into: override.into ?? old.into,
    resolvable: joined(old.resolvable, override.resolvable),
    bindingIds: joined(old.bindingIds, override.bindingIds),
  };
}

/** A successor serves what the old listing did, and none of the inherited types that the old one was kept from. */
function typesTakenOver(old: Listing, override: Listing, catalog: Catalog): Pick<Listing, "withheld" | "extraTypes"> {
  const { provider } = override;
  const [own, served] = [servedTypes(provider), typesOf(old, catalog)];
  const isAmong = (types: readonly TypeRef[], type: TypeRef) => types.some(({ key }) => key === type.key);
  // A type that the old one had by `.as` wins over inherited ones, so it is listed even if the successor inherits it.
  const said = [...old.provider.as, ...(old.extraTypes ?? [])];
  const isExtra = (type: TypeRef) =>
    (!isAmong(own, type) || isAmong(said, type)) &&
    !provider.source.open &&
    catalog.isAssignable(patternOf(provider).type, type);
  const inherited = provider.as.length > 0 || old.byNameOnly ? [] : (soleSourceOf(old)?.inherits ?? []);
  return {
    withheld: unlessEmpty(inherited.filter((type) => !isAmong(served, type))),
    extraTypes: unlessEmpty(served.slice(served[0]?.readonlyOf ? 0 : 1).filter(isExtra)),
  };
}

/** What is left of a listing once the override has taken those types. It is then built only for a need of another. */
export function survivorOf(old: Listing, override: Listing, taken: readonly TypeRef[], catalog: Catalog): Listing {
  const { source } = override.provider;
  const withheld = [...(old.withheld ?? []), ...(source.open && old.provider.source.open ? [source] : taken)];
  if (old.instantiation && !servesAny(override, servedTypes(old.provider, old.instantiation), catalog))
    return { ...old, withheld };
  const into = old.into?.filter((name) => !override.into?.includes(name));
  return { ...old, withheld, into, eager: undefined, isBuiltOnlyIfNeeded: true };
}

function servesAny({ provider }: Listing, types: readonly TypeRef[], catalog: Catalog): boolean {
  return types.some((type) => sourceServing(provider, type, catalog));
}

function unlessEmpty<T>(items: readonly T[]): readonly T[] | undefined {
  return items.length > 0 ? items : undefined;
}

function joined<T>(one: readonly T[] | undefined, other: readonly T[] | undefined): readonly T[] | undefined {
  return one && other ? [...one, ...other] : (one ?? other);
}
