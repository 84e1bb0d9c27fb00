// Foresees what di-gen's matching gives a need, so that the spec says no more than it must. The generator has the last word.
import { exclude, needsOf, type OldGraph, type OldNeed, type OldProvider, type OldType } from "../../read/old-graph.js";
import { groupBy } from "../../../group-by.js";
import { ownName } from "./names.js";

export class Serving {
  /** The types that a provider is listed `.as`. */
  readonly as = new Map<OldProvider, OldType[]>();
  /** The transient classes that auto-wiring builds with no entry. */
  readonly unlisted: Set<OldProvider>;
  private readonly byType: Map<number, { provider: OldProvider }[]>;
  private readonly usedNames: Set<string>;

  constructor(
    graph: OldGraph,
    readonly names: ReadonlyMap<OldProvider, string>,
    listed: ReadonlySet<OldProvider>,
  ) {
    const isPlain = (each: OldProvider) =>
      each.lifetime === "transient" &&
      each.source.kind === "class" &&
      each.source.file !== undefined &&
      !each.type?.isClosed &&
      !(
        names.has(each) ||
        listed.has(each) ||
        each.isPrivate ||
        each.resolvable ||
        each.release ||
        each.when.length > 0
      );
    this.unlisted = new Set(graph.buildsUnregistered ? graph.providers.filter(isPlain) : []);
    this.usedNames = new Set(names.values());
    const served = graph.providers.flatMap((provider) =>
      provider.type && !provider.isPrivate
        ? [provider.type.id, ...provider.type.inherits].map((id) => ({ id, provider }))
        : [],
    );
    this.byType = groupBy(served, ({ id }) => id);
    this.chooseAs(needsOf(graph).filter((need) => !graph.roots.includes(need) || need.providers.length > 1));
  }

  /** Whether the need gets its providers with nothing said, if it has this type. */
  finds(need: OldNeed, type = need.type, consumer?: OldProvider): boolean {
    const [first] = need.providers;
    if (!first || !type || first.isPrivate) return false;
    if (this.usedNames.has(ownName(need))) return this.names.get(first) === ownName(need);
    if (isInstantiation(type, first))
      return !this.names.has(first) && (this.unlisted.has(first) ? !need.optional : true);
    const best = this.best(type).filter((each) => each !== consumer && !exclude(each.when, consumer?.when ?? []));
    if (best.length === 0)
      return this.unlisted.has(first) && first.type?.id === type.id && !need.optional && type.orEmpty === "";
    return !type.nameOnly && isSame(best, need.providers);
  }

  /** Whether a collection of this type holds these and no others, once they are listed. */
  holdsJust(element: OldType, members: readonly OldProvider[], consumer: OldProvider | undefined): boolean {
    const all = this.servers(element).filter(
      (each) => each !== consumer && (!this.unlisted.has(each) || members.includes(each)),
    );
    return !element.nameOnly && isSame(all, members);
  }

  private servers({ id }: OldType): OldProvider[] {
    const declared = (this.byType.get(id) ?? []).map(({ provider }) => provider);
    return declared.filter(
      (each) => each.type?.id === id || (this.as.get(each)?.some((type) => type.id === id) ?? true),
    );
  }

  private best(type: OldType): OldProvider[] {
    const isOpen = (each: OldProvider) =>
      !this.unlisted.has(each) && (!this.names.has(each) || each.source.kind === "input");
    const all = this.servers(type).filter(isOpen);
    const own = all.filter((each) => each.type?.id === type.id || this.as.has(each));
    return own.length > 0 ? own : all;
  }

  /** Where most needs of a type get one provider that matching would not pick, `.as` says so once. */
  private chooseAs(needs: readonly OldNeed[]): void {
    const isByType = (need: OldNeed) =>
      !need.many &&
      !need.misfits &&
      need.type?.code &&
      !need.type.nameOnly &&
      need.providers.length > 0 &&
      need.providers.every((each) => !this.names.has(each) && !each.isPrivate && need.type?.family !== each.type?.id);
    const byType = groupBy(needs.filter(isByType), (need) => need.type!.id);
    for (const alike of byType.values()) {
      const [most = []] = [...groupBy(alike, (need) => need.providers[0]).values()].sort(
        (one, other) => other.length - one.length,
      );
      const { type, providers } = most[0]!;
      if (
        this.byType
          .get(type!.id)
          ?.some(
            ({ provider }) =>
              provider.type?.id === type!.id && !this.names.has(provider) && !providers.includes(provider),
          )
      )
        continue;
      const others = providers.filter((each) => each.type?.id !== type!.id);
      // A subclass standing in for a class would be a guess.
      const rivals = this.servers(type!).filter((each) => !this.unlisted.has(each) || providers.includes(each));
      if (isSame(rivals, providers) && !type!.isConcrete) for (const each of others) this.unlisted.delete(each);
      else if (most.length > 1 || providers.length > 1 || type!.isConcrete)
        for (const each of others) this.addAs(each, type!);
    }
    // `.as` takes away what a provider inherits, so that has to be said too.
    for (const alike of byType.values())
      for (const { type, providers } of alike)
        for (const each of providers)
          if (this.as.has(each) && each.type?.inherits.includes(type!.id) && this.best(type!).length === 0)
            this.addAs(each, type!);
  }

  private addAs(provider: OldProvider, type: OldType): void {
    this.unlisted.delete(provider);
    this.as.set(provider, [...(this.as.get(provider) ?? []), type]);
    if (!provider.type?.inherits.includes(type.id))
      this.byType.set(type.id, [...(this.byType.get(type.id) ?? []), { provider }]);
  }
}

function isInstantiation({ family, id }: OldType, { type }: OldProvider): boolean {
  return family !== undefined && family !== id && family === type?.id && !type.isClosed;
}

function isSame(one: readonly OldProvider[], other: readonly OldProvider[]): boolean {
  return (
    one.length === other.length &&
    one.every((each) => other.includes(each)) &&
    other.every((each) => one.includes(each))
  );
}
