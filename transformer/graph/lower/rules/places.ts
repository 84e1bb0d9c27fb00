// Whether the providers that one override replaces become one instance of it, or one each.
import type { Catalog } from "../../data/catalog.js";
import { originalOf } from "../../data/entries.js";
import type { Listing } from "../../data/listings.js";
import { isClass, patternOf, servedTypes } from "../../data/serving.js";
import { groupBy } from "../../data/traversal.js";
import type { Aim } from "./aim.js";
import { copyAt } from "./copy.js";
import type { Chosen } from "./rule.js";
import { instantiationIn, keptFrom } from "./successor.js";

export class Places {
  /** The listings that are one instance with a listing of another level. */
  private readonly shared: readonly Listing[];
  /** The listings whose `.with` or `.disposeWith` the override keeps. */
  private readonly modified: readonly Listing[];

  constructor(
    private readonly aim: Aim,
    private readonly concerned: readonly Listing[],
    private readonly catalog: Catalog,
  ) {
    const listed = concerned.filter(({ role }) => role === "provider");
    this.modified = listed.filter((old) => keptFrom(old, aim.override, catalog));
    this.shared = groupBy(listed, ({ identity }) => identity)
      .filter((twins) => twins.some(({ level }) => level !== twins[0]?.level))
      .flat()
      .filter((old) => !this.modified.includes(old));
  }

  /** The successor of `old`, with the provider and the identity of its place. */
  settle(successor: Listing, old: Listing, chosen: Chosen): Listing {
    const { provider, only } = successor;
    // An exposing group stays one level, and an input is one value however often it is written.
    if (only || patternOf(provider).construction.kind === "input") return successor;
    const isApart = this.isApart(old, chosen);
    // An override may name an entry again, to keep it.
    const isItself = (each: Listing) => originalOf(each.provider) === provider && each.level === old.level;
    const itself = isItself(old) ? old : !isApart && chosen.first(this.concerned.filter(isItself));
    if (itself) return { ...successor, provider: itself.provider, identity: itself.identity };
    const place = isApart ? old.identity : this.commonPlace(old, chosen);
    const copy = copyAt(place, provider, isApart ? keptFrom(old, this.aim.override, this.catalog) : undefined);
    const { instantiation } = successor;
    const settled = { ...successor, provider: copy, identity: copy.id };
    if (!provider.source.open) return settled;
    return isApart && instantiation
      ? { ...settled, provider: { ...copy, source: instantiation }, instantiation: undefined }
      : this.leavingOut(settled, chosen);
  }

  /** A generic override serves its other instantiations too, without what it has kept from one place. */
  otherInstantiations(successor: Listing, old: Listing, chosen: Chosen): Listing | undefined {
    if (successor.only || !successor.instantiation || !this.isApart(old, chosen)) return undefined;
    const { level, order, isInWhen } = successor;
    const provider = copyAt(this.commonPlace(old, chosen), successor.provider);
    const open = { ...this.aim.override, provider, identity: provider.id, level, home: level, order, isInWhen };
    return this.leavingOut(open, chosen);
  }

  /** A place is one of its own if it is private or has modifiers to keep, or if its level lists its class twice. */
  private isApart(old: Listing, chosen: Chosen): boolean {
    if (old.role === "private" || this.modified.includes(old)) return true;
    const { type } = patternOf(old.provider);
    if (!isClass(old) || !this.aim.closest.includes(old)) return false;
    const isTwin = ({ role, level, identity, provider }: Listing) =>
      role === "provider" &&
      level === old.level &&
      identity !== old.identity &&
      patternOf(provider).type.key === type.key;
    return chosen.some(this.concerned.filter(isTwin));
  }

  /** The other providers of one level give way to one instance. A group that two levels include has one for both. */
  private commonPlace(old: Listing, chosen: Chosen): string {
    const isReplaced = (each: Listing) =>
      chosen.some([each]) && this.aim.taking(each, chosen) && !this.isApart(each, chosen);
    return (
      this.shared.find((each) => each.level === old.level && isReplaced(each))?.identity ?? `level ${old.level.id}`
    );
  }

  /** The generic listing, without the instantiations that have a place of their own in its level. */
  private leavingOut(open: Listing, chosen: Chosen): Listing {
    const { aim, catalog } = this;
    const apart = chosen.all(this.modified.filter(({ level }) => level === open.level));
    const types = apart.flatMap((old) => {
      const source = aim.taking(old, chosen) && instantiationIn(old, aim.override, catalog);
      return source ? servedTypes(open.provider, source) : [];
    });
    const generic = types.filter(({ typeArguments }) => typeArguments.length > 0);
    return generic.length > 0 ? { ...open, withheld: [...(open.withheld ?? []), ...generic] } : open;
  }
}
