// What one provider of an override replaces. docs/testing.md has the same rules in words.
import type { Catalog } from "../../data/catalog.js";
import type { Listing } from "../../data/listings.js";
import { isClass, listedSourceFor, patternOf, servedTypes } from "../../data/serving.js";
import type { Source } from "../../data/sources.js";
import { groupBy } from "../../data/traversal.js";
import type { TypeRef } from "../../data/types.js";
import type { AskedTypes } from "./asked.js";
import { isNamesake, isOfItsClass, type Overlap, overlapOf } from "./overlap.js";
import type { Chosen } from "./rule.js";

/** What an override takes from an older listing: all of it, or some of its types. */
export type Taking = "whole" | readonly TypeRef[];

/** Providers that share the same types with the override. */
interface Likeness {
  readonly shared: readonly TypeRef[];
  readonly isOpen: boolean;
  readonly isThere: (chosen: Chosen) => boolean;
}

export class Aim {
  readonly namesakes: readonly Listing[];
  readonly overlaps: ReadonlyMap<Listing, Overlap>;
  /** The listings whose own type the override serves, or an instantiation of it. */
  readonly closest: readonly Listing[];
  private likenesses: readonly Likeness[] | undefined;

  constructor(
    readonly override: Listing,
    private readonly olds: readonly Listing[],
    private readonly asked: () => AskedTypes,
    private readonly catalog: Catalog,
  ) {
    this.namesakes = olds.filter((old) => isNamesake(override, old));
    const overlaps = olds.flatMap((old) => overlapOf(override, old, catalog) ?? []);
    this.overlaps = new Map(overlaps.map((overlap) => [overlap.old, overlap]));
    this.closest = [...this.overlaps.values()]
      .filter((each) => each.ownType ?? isOfGenericClass(each))
      .map(({ old }) => old);
  }

  /** Whether the override could replace the listing on some side. */
  concerns(old: Listing): boolean {
    return this.overlaps.has(old) || this.namesakes.includes(old);
  }

  taking(old: Listing, chosen: Chosen): Taking | undefined {
    const verdict = this.verdictOn(old, chosen);
    return verdict === "passed over" ? undefined : verdict;
  }

  /** A listing is passed over if the override shares types with it, but has no need of them or a better fit. */
  verdictOn(old: Listing, chosen: Chosen): Taking | "passed over" | undefined {
    if (this.namesakes.includes(old)) return "whole";
    const overlap = this.overlaps.get(old);
    if (!overlap) return undefined;
    const { provider, only } = this.override;
    // The member of a spread is meant for its namesake, and not for that one's siblings of the same type.
    if (patternOf(provider).construction.kind === "member" && chosen.some(this.namesakes)) return undefined;
    const isInItsCollection = old.into?.some((name) => this.override.into?.includes(name));
    const isSaid = only !== undefined || provider.as.length > 0 || isInItsCollection || isOfGenericClass(overlap);
    const shared = isSaid ? overlap.shared : overlap.shared.filter((type) => !this.isLeftAlone(type, chosen));
    if (shared.length === 0) return undefined;
    const ownType = shared.find(({ key }) => key === overlap.ownType?.key);
    const isMeant =
      isSaid || (ownType && this.isMadeFor(old, ownType)) || this.isBestFit({ ...overlap, shared }, chosen);
    if (!isMeant) return "passed over";
    return ownType ? "whole" : shared;
  }

  /** An override of a listed class is not meant for the other providers of what that class extends or implements. */
  private isLeftAlone(type: TypeRef, chosen: Chosen): boolean {
    if (type.key === patternOf(this.override.provider).type.key) return false;
    const inherits = ({ provider }: Listing) => {
      const by = provider.source.open ? "family" : "key";
      const pattern = patternOf(provider);
      return pattern.type[by] !== type[by] && pattern.inherits.some((each) => each[by] === type[by]);
    };
    return chosen.some(
      this.closest.filter((old) => inherits(old) && this.overlaps.get(old)?.ownType?.key !== type.key),
    );
  }

  /** Whether the override is of the old provider's very type, or extends its class. To implement an interface is less. */
  private isMadeFor(old: Listing, ownType: TypeRef): boolean {
    const { override, catalog } = this;
    const isSameType = listedSourceFor(override, ownType, catalog)?.type.key === ownType.key;
    return isSameType || isOfItsClass(override, old, ownType, catalog);
  }

  /** Only the types that something asks for count, and a provider that shares more of them wins. */
  private isBestFit({ old, shared, isOpen }: Overlap, chosen: Chosen): boolean {
    const isAsked = (type: TypeRef) => this.asked().has(type, isOpen, chosen);
    const keyOf = (type: TypeRef) => (isOpen ? type.family : type.key);
    const isAmong = (types: readonly TypeRef[]) => (type: TypeRef) => types.some((each) => keyOf(each) === keyOf(type));
    // What an earlier override has left of a provider is not there for a hook.
    if (old.isBuiltOnlyIfNeeded && !shared.some((type) => this.asked().isNeeded(type, isOpen, chosen))) return false;
    if (!shared.some(isAsked)) return !!old.eager && this.hasNoOtherUse(chosen);
    return !(this.likenesses ??= this.findLikenesses()).some(
      (other) =>
        other.isOpen === isOpen &&
        other.shared.some((type) => !isAmong(shared)(type) && isAsked(type)) &&
        shared.every((type) => isAmong(other.shared)(type) || !isAsked(type)) &&
        other.isThere(chosen),
    );
  }

  /** An override that nothing would ever build can only be meant for an eager provider of its types. */
  private hasNoOtherUse(chosen: Chosen): boolean {
    const { provider, eager, resolvable } = this.override;
    if (eager || resolvable || chosen.some(this.closest.filter(isClass))) return false;
    return !servedTypes(provider).some((type) => this.asked().has(type, provider.source.open, chosen));
  }

  private findLikenesses(): Likeness[] {
    // A spread array replaces as its elements would, so the type of the array does not count.
    const { elements } = this.override;
    const counts = (type: TypeRef) => !elements || elements.some(({ key }) => key === type.key);
    const listed = groupBy(this.overlaps.values(), ({ shared }) => shared.map(({ key }) => key).join("\n")).flatMap(
      (alike) => {
        const listings = alike.map(({ old }) => old);
        const isThere = (chosen: Chosen) => chosen.some(listings);
        return alike.slice(0, 1).map(({ shared, isOpen }) => ({ shared: shared.filter(counts), isOpen, isThere }));
      },
    );
    return [...listed, ...this.autowiredLikenesses()];
  }

  /** The class that auto-wiring would give for a type with no listed provider is a provider too. */
  private autowiredLikenesses(): Likeness[] {
    const { override, olds, catalog } = this;
    const types = override.provider.source.open ? [] : servedTypes(override.provider);
    const listedClasses = new Set([override, ...olds].map((each) => patternOf(each.provider).type.family));
    const isUnlisted = ({ type }: Source) => !listedClasses.has(type.family);
    return types.flatMap((wanted) => {
      const [source, other] = wanted.nameOnly ? [] : catalog.classesFor(wanted).filter(isUnlisted);
      if (!source || other) return [];
      const serving = [...this.overlaps.values()].filter(({ shared }) => shared.some(({ key }) => key === wanted.key));
      const listed = serving.map(({ old }) => old);
      return {
        shared: types.filter((type) => [source.type, ...source.inherits].some(({ key }) => key === type.key)),
        isOpen: false,
        isThere: (chosen: Chosen) => this.asked().autowires(wanted, chosen) && !chosen.some(listed),
      };
    });
  }
}

/** Whether the old provider is a generic class that the override is or extends. */
function isOfGenericClass({ old, shared }: Overlap): boolean {
  const { source } = old.provider;
  return source.open && isClass(old) && shared.some(({ family }) => family === source.pattern.type.family);
}
