// Decides what the spec says about each provider and need.
import { camelCase, claim, code, pascalCase } from "../../read/code.js";
import {
  conditionsOf,
  implies,
  isUnmet,
  type OldGraph,
  type OldNeed,
  type OldProvider,
  type OldType,
} from "../../read/old-graph.js";
import { eagerOf } from "./eager.js";
import { namesOf, ownName } from "./names.js";
import { anything, castFor, isAlwaysThere, passing } from "./passing.js";
import type { Binding, Entry, Plan, Settled, Slot } from "./planned.js";
import { servedAs } from "./served-as.js";

/** Each of `probed` gets a root, so that the generator looks at it whatever becomes of its consumers. */
export function planSpec(graph: OldGraph, settled: Settled, probed: readonly OldProvider[] = []): Plan {
  return new Planner(graph, settled).plan(probed);
}

class Planner {
  private readonly names: Map<OldProvider, string>;
  private readonly taken: Set<string>;
  private readonly eager: Set<OldProvider>;
  private readonly collections = new Map<
    OldProvider,
    { members: readonly OldProvider[]; label: string; into: string | undefined }
  >();
  private readonly into = new Map<OldProvider, string[]>();
  /** The functions that the spec adds, which make a list or pass a provider on. */
  private readonly lists: OldProvider[] = [];
  private readonly members = new Map<OldProvider, readonly OldProvider[]>();
  private readonly relayed = new Map<OldNeed, string>();

  private readonly as: ReadonlyMap<OldProvider, readonly OldType[]>;
  /** The transient classes that are left to auto-wiring. */
  private readonly unlisted: Set<OldProvider>;
  private readonly objected: ReadonlySet<OldProvider>;
  private readonly bound: Set<OldNeed>;
  private readonly doubted: Set<OldNeed>;

  constructor(
    private readonly graph: OldGraph,
    { doubted, bound, listed }: Settled,
  ) {
    [this.doubted, this.bound] = [new Set(doubted), new Set(bound)];
    this.objected = listed;
    this.names = namesOf(graph);
    this.taken = new Set(this.names.values());
    this.eager = eagerOf(graph);
    this.as = servedAs(graph, this.names, doubted);
    const isPlain = (each: OldProvider) =>
      each.lifetime === "transient" &&
      each.source.kind === "class" &&
      each.source.file !== undefined &&
      each.when.length === 0 &&
      !(each.type?.isClosed || each.isPrivate || each.resolvable || each.release) &&
      !(this.names.has(each) || this.as.has(each) || listed.has(each));
    this.unlisted = new Set(graph.buildsUnregistered ? graph.providers.filter(isPlain) : []);
  }

  plan(probed: readonly OldProvider[]): Plan {
    const { graph, unlisted } = this;
    const tests = conditionsOf(graph);
    const filled = graph.roots.filter(({ providers }) => providers.length > 0);
    const roots = filled.map((need) => (need.isKeyed ? this.mapOf(need) : this.rootOf(need)));
    const rootNames = new Map(filled.map((root, index) => [root, roots[index]!.need.name]));
    for (const [index, provider] of probed.entries()) {
      const { place, type, isPrivate } = provider;
      const need = { name: `probe$${index}`, place, type, many: false, optional: false, providers: [provider] };
      if (type?.code && !isPrivate && !tests.has(provider))
        roots.push({ need, type: type.code, named: this.names.get(provider) });
    }
    const all = graph.providers.filter((each) => !each.isPrivate).map((provider) => this.entryOf(provider));
    for (const list of this.lists) all.push(this.entryOf(list));
    for (const { provider, bindings } of all) if (bindings.size > 0) this.unlisted.delete(provider);

    const entries = all
      .filter(({ provider }) => !unlisted.has(provider) && !tests.has(provider))
      .map((entry) => ({
        ...entry,
        into: this.into.get(entry.provider) ?? [],
        collection: this.collections.get(entry.provider)?.label,
      }));
    const ordered = [...this.collections.keys()];
    const position = ({ provider }: Entry) => ordered.indexOf(provider);
    return {
      entries: entries.sort((one, other) => position(one) - position(other)),
      conditions: new Map(all.filter(({ provider }) => tests.has(provider)).map((entry) => [entry.provider, entry])),
      roots,
      rootNames,
      autowires: unlisted.size > 0,
    };
  }

  private entryOf(provider: OldProvider): Entry {
    const bindings = new Map<string, Binding>();
    const slots = provider.needs.flatMap((need) => {
      const binding = this.bindingOf(need, provider);
      const isWritten = provider.source.kind === "inline";
      const isInSlot =
        isWritten &&
        binding?.kind === "use" &&
        !this.bound.has(need) &&
        !need.type?.promised &&
        (binding.name !== undefined || !this.taken.has(ownName(need)));
      if (binding && !isInSlot) bindings.set(need.name.replace(/^deps\./, ""), binding);
      return isWritten
        ? [isInSlot ? { need, type: binding.type, named: binding.name } : { need, type: need.type?.code ?? anything }]
        : [];
    });
    const as = this.as.get(provider) ?? [];
    return {
      provider,
      name: this.names.get(provider),
      as,
      slots,
      bindings,
      eager: this.eager.has(provider),
      isRetyped: !!provider.isRetyped || (provider.source.kind === "value" && this.objected.has(provider)),
      into: [],
      collection: undefined,
    };
  }

  /** The members of a map have their keys as their names. */
  private mapOf(root: OldNeed): Slot {
    const name = claim(root.name, this.taken);
    for (const member of root.providers) this.into.set(member, [...(this.into.get(member) ?? []), name]);
    return { need: { ...root, name }, type: root.type?.code ?? anything };
  }

  /** A root has the class that it is fetched as, or else its provider's own type, so that `resolve` finds it. */
  private rootOf(root: OldNeed): Slot {
    const [only, other] = root.providers;
    const isOtherClass = root.type?.family !== undefined && root.type.family !== only?.type?.family && !root.misfits;
    const need = {
      ...root,
      misfits: false,
      type: !root.many && !other && !isOtherClass && only?.type?.code ? only.type : root.type,
    };
    for (const needs of [this.doubted, this.bound]) if (needs.has(root)) needs.add(need);
    const name = root.many ? undefined : this.names.get(only!);
    const isUnfetched = need.place === only?.place;
    if (isUnfetched && name !== undefined) need.name = name;
    else if (this.taken.has(need.name) && name !== need.name)
      need.name = claim(`${need.name}Root`, new Set(this.taken));
    const binding = this.bindingOf(need, undefined);
    return binding?.kind === "use"
      ? { need, type: binding.type, named: binding.name }
      : { need, type: need.type?.code ?? anything };
  }

  private bindingOf(need: OldNeed, consumer: OldProvider | undefined): Binding | undefined {
    const [first, other] = need.providers;
    const type = need.type?.code ?? anything;
    if (this.relayed.has(need)) return { kind: "use", type, name: this.relayed.get(need) };
    if (need.getsConsumer) return { kind: "consumer" };
    if (need.many && first) return this.collectionOf(need, consumer);
    if (!first) {
      if (isUnmet(need)) return { kind: "undefined", type };
      if (need.many) return { kind: "private", entry: this.entryOf(this.listFor(need, true, consumer)) };
      return this.bound.has(need) ? { kind: "absent" } : undefined;
    }
    if (need.misfits || need.mayLack) return { kind: "private", entry: this.entryOf(castFor(need)) };
    if (first.isPrivate) return { kind: "private", entry: this.entryOf(first) };

    const name = this.names.get(first);
    const isBound = this.bound.has(need);
    // A binding says by its own type whether it may stay empty.
    const orEmpty = isAlwaysThere(need.providers, consumer)
      ? ""
      : need.type?.orEmpty || (need.optional ? " | undefined" : "");
    if ((other || orEmpty) && isBound)
      return { kind: "use", type, name: this.relay(need, need.providers, need.type), orEmpty };
    const isFound = name === ownName(need) || (consumer?.source.kind === "class" && this.isOnlyInputFor(need));
    if (name !== undefined) return isFound && !isBound ? undefined : { kind: "use", type, name, orEmpty };
    const id = need.type?.id ?? NaN;
    const isOwnType = ({ type }: OldProvider) => type?.id === id || (type?.id === need.type?.family && !type?.isClosed);
    const serves = (each: OldProvider) =>
      isOwnType(each) || (this.as.get(each)?.some((as) => as.id === id) ?? each.type?.inherits.includes(id));
    const isByType = !isBound && !this.taken.has(ownName(need)) && need.providers.every(serves);
    // Auto-wiring builds only a class that is asked for by its own type, and only for a need that must have one.
    if (need.optional || need.type?.orEmpty || (isByType && !isOwnType(first))) this.unlisted.delete(first);
    return isByType ? undefined : { kind: "use", type: (other ? undefined : first.type?.code) ?? type, orEmpty };
  }

  /** Unlike any other provider with a name, an input is found by its type too. */
  private isOnlyInputFor(need: OldNeed): boolean {
    const { type, providers } = need;
    if (!type || type.nameOnly || providers[0]?.source.kind !== "input" || providers[0].type?.id !== type.id)
      return false;
    const fitting = this.graph.providers.filter(
      (each) => each.type?.id === type.id || each.type?.inherits.includes(type.id),
    );
    return fitting.length === 1 && !this.doubted.has(need) && !this.taken.has(ownName(need));
  }

  private collectionOf(need: OldNeed, consumer: OldProvider | undefined): Binding | undefined {
    const { providers: members, type } = need;
    const isAlike = (other: readonly OldProvider[]) =>
      other.length === members.length && other.every((each, index) => each === members[index]);
    const isFree = members.every(
      (each, index) => members.indexOf(each) === index && isAlike(this.collections.get(each)?.members ?? members),
    );
    const written = type?.code ?? code`any[]`;
    const byName = (name: string | undefined): Binding | undefined =>
      name === ownName(need) && !this.bound.has(need) ? undefined : { kind: "use", type: written, name };
    // di-gen leaves an optional collection out where it has no members, and the old container gave an empty list.
    const mayBeLeftOut = (need.optional || !!type?.orEmpty) && !isAlwaysThere(members, consumer);
    const isListable = isFree && !mayBeLeftOut && !this.bound.has(need) && !need.misfits && type?.element !== undefined;
    if (isListable) {
      const isByType =
        isListable &&
        !this.doubted.has(need) &&
        !type.nameOnly &&
        members.every(
          (each) =>
            !this.as.has(each) &&
            !this.names.has(each) &&
            [each.type?.id, ...(each.type?.inherits ?? [])].includes(type.element?.id),
        );
      const known = this.collections.get(members[0]!);
      const collection = known ?? {
        members,
        label: ownName(need),
        into: isByType ? undefined : claim(ownName(need), this.taken),
      };
      for (const member of known ? [] : members) {
        if (!this.collections.has(member)) this.collections.set(member, collection);
        if (collection.into) this.into.set(member, [...(this.into.get(member) ?? []), collection.into]);
        this.unlisted.delete(member);
      }
      return collection.into === undefined ? undefined : byName(collection.into);
    }
    let list = this.lists.find(
      (each) =>
        isAlike(this.members.get(each) ?? []) && each.type?.id === type?.id && implies(consumer?.when ?? [], each.when),
    );
    if (!list) {
      this.lists.push(
        (list = { ...this.listFor(need, false, consumer), module: consumer?.module, when: consumer?.when ?? [] }),
      );
      this.names.set(list, claim(ownName(need), this.taken));
      this.members.set(list, members);
    }
    return byName(this.names.get(list));
  }

  /** Gives these providers one more name, by a function beside each that passes it on. Returns that name. */
  private relay(need: OldNeed, providers: readonly OldProvider[], type: OldType | undefined): string {
    const name = claim(`chosen${pascalCase(ownName(need))}`, this.taken);
    for (const provider of providers) {
      const given = {
        name: "given",
        place: need.place,
        type: provider.type,
        many: false,
        optional: false,
        providers: [provider],
      };
      const relay = {
        ...passing({ ...need, type }, [given], ["given"], false),
        module: provider.module,
        when: provider.when,
      };
      this.lists.push(relay);
      this.names.set(relay, name);
      this.bound.add(given);
    }
    return name;
  }

  /** A function that puts the members in a list, where listing them would give others or another order. */
  private listFor(need: OldNeed, isPrivate: boolean, consumer: OldProvider | undefined): OldProvider {
    const taken = new Set<string>();
    const needs = need.providers.map((member) => {
      const name = claim(
        this.names.get(member) ?? camelCase(member.source.kind === "class" ? member.source.name : member.name),
        taken,
      );
      const optional = !isAlwaysThere([member], consumer);
      const slot = { name, place: need.place, type: member.type, many: false, optional, providers: [member] };
      // The member's own name or type may lead to another provider where the member is not there.
      if (optional) this.relayed.set(slot, this.relay(slot, [member], member.type));
      return slot;
    });
    const list = `[${needs.map(({ name, optional }) => (optional ? `...(${name} === undefined ? [] : [${name}])` : name)).join(", ")}]`;
    return passing(
      need,
      needs,
      need.misfits ? code`${list} as unknown as ${need.type?.code ?? anything}` : [list],
      isPrivate,
    );
  }
}
