import { type Diagnostic, type Place, text } from "../../diagnostics/diagnostic.js";
import type { Catalog } from "../data/catalog.js";
import {
  type Allowance,
  type ContainerSpec,
  type Deadlines,
  type Entry,
  type GroupEntry,
  type HookEntry,
  type Provider,
  type ScopeEntry,
  unnamedGroup,
  type WhenEntry,
} from "../data/entries.js";
import { type Condition, isWithin, type Level, type Listing, type Scope } from "../data/nodes.js";
import type { Source } from "../data/sources.js";
import { append } from "../data/traversal.js";
import type { TypeRef } from "../data/types.js";
import { Assumptions, contradicts, includes } from "../levels/assumptions.js";
import { type Candidate, ListingIndex, patternOf } from "../data/serving.js";

/** A discovered class that gave way to another listing of it. */
export interface Yielded {
  readonly dropped: Listing;
  readonly kept: Listing;
}

export class Levels {
  readonly all: Level[] = [];
  readonly scopes: Scope[] = [];
  readonly faults: Diagnostic[] = [];
  /** The providers that an override took something from. */
  readonly replaced = new Set<Provider>();
  readonly overriding = new Set<Provider>();
  readonly container: Level;
  autowire: Extract<Entry, { kind: "autowire" }> | undefined;
  deadlines: Deadlines | undefined;
  isExact = false;
  readonly allowances = new Set<Allowance>();
  /** Each hook, with the places that list it. */
  readonly hooks = new Map<HookEntry, Listing[]>();
  readonly yielded: Yielded[] = [];
  /** The function of each `when`, for each scope that has it. */
  readonly choices: Listing[] = [];
  /** The other levels of its scope that include a `when`, through a group. */
  readonly otherHomes = new Map<Listing, Level[]>();
  private readonly ofScope = new Map<Scope, Level>();
  private readonly scopeEntries = new Map<ScopeEntry, Scope>();
  private readonly included = new Map<Level, Map<Entry, (readonly Condition[])[]>>();
  private readonly indexes = new Map<Level, ListingIndex>();
  private readonly chains = new Map<string, Level[]>();
  private byClass: Map<string, Listing> | undefined;
  private listed = 0;
  /** The groups around the entry that is being added. */
  private groups: readonly string[] = [];
  /** The sides that it is on. */
  private conditions: readonly Condition[] = [];
  private conditional: Map<string, Listing[]> | undefined;

  constructor(
    spec: ContainerSpec,
    readonly catalog: Catalog,
  ) {
    this.container = this.addScope(spec, undefined);
    this.add(spec.entries, this.container);
  }

  /** The levels that a provider listed in `home` looks through when `scope` is the one to look from, nearest first. */
  private visibleFrom(home: Level, scope: Scope): readonly Level[] {
    const key = `${home.id}/${scope.id}`;
    let chain = this.chains.get(key);
    if (!chain) {
      const levels = new Set(groupsAround(home));
      for (let level: Level | undefined = this.of(scope); level; level = level.parent) levels.add(level);
      this.chains.set(key, (chain = [...levels]));
    }
    return chain;
  }

  /** A singleton that is listed in a scope belongs to the container, but sees what is listed beside it. */
  seenBy(home: Level, owner: Scope): readonly Level[] {
    return this.visibleFrom(home, isWithin(home.scope, owner) ? home.scope : owner);
  }

  of(scope: Scope): Level {
    return this.ofScope.get(scope) ?? this.container;
  }

  index(level: Level): ListingIndex {
    let index = this.indexes.get(level);
    if (!index) this.indexes.set(level, (index = new ListingIndex(level.listings, this.catalog)));
    return index;
  }

  /** Whether sorting the entries had to stop, so that the levels are not fit for matching. */
  isPastLimit(): boolean {
    return this.faults.some(({ code }) => code === "DI009");
  }

  /** The providers of every level. */
  listings(): Listing[] {
    return this.all.flatMap((level) => level.listings);
  }

  /** Whether it only repeats what an exposing group lists. One from an override also has the roles of what it replaces. */
  isCopy({ only, provider }: Listing): boolean {
    return only !== undefined && !this.overriding.has(provider);
  }

  /** What serves the type at any level, in reach or not. */
  serving(type: TypeRef): Candidate[] {
    return this.all.flatMap((level) => this.index(level).serving(type));
  }

  /** Where the class is a provider or a decorator, at any level. */
  listingOf({ type }: Source): Listing | undefined {
    this.byClass ??= new Map(
      this.all
        .flatMap((level) => [...level.listings, ...level.decorators.filter(isClass)])
        .map((listing) => {
          const own = patternOf(listing.provider).type;
          return [listing.provider.source.open ? own.family : own.key, listing];
        }),
    );
    return this.byClass.get(type.key) ?? this.byClass.get(type.family);
  }

  /** What is sure to hold wherever the provider exists. */
  assumptionsOf(provider: Provider | undefined): Assumptions {
    if (!provider || this.choices.length === 0) return Assumptions.none;
    if (!this.conditional) {
      const listings = this.all.flatMap((level) => [...level.listings, ...level.decorators]);
      this.conditional = new Map();
      for (const listing of [...listings, ...[...this.hooks.values()].flat()]) {
        for (const { id } of withPrivateProviders(listing.provider)) append(this.conditional, id, listing);
      }
    }
    const alternatives = this.conditional.get(provider.id)?.map(({ conditions }) => conditions);
    return alternatives?.every(({ length }) => length > 0) ? new Assumptions(alternatives) : Assumptions.none;
  }

  listing(provider: Provider, home: Level): Listing {
    const { id, name, byNameOnly, eager, into, keyedBy } = provider;
    const { groups, conditions } = this;
    const resolvable = provider.resolvable ? [patternOf(provider).type, ...provider.as] : undefined;
    const order = this.listed++;
    return {
      provider,
      home,
      order,
      identity: id,
      name,
      byNameOnly,
      eager,
      resolvable,
      into,
      keyedBy,
      groups,
      conditions,
      replacedBy: [],
    };
  }

  /** For an override, which may name a group again to keep it. */
  addAnew(entries: readonly Entry[], level: Level): void {
    this.included.delete(level);
    this.add(entries, level);
  }

  private add(entries: readonly Entry[], level: Level): void {
    const included = this.included.get(level) ?? new Map<Entry, (readonly Condition[])[]>();
    this.included.set(level, included);
    for (const entry of entries) {
      if (included.get(entry)?.some((earlier) => earlier.every((each) => includes(this.conditions, each)))) continue;
      append(included, entry, this.conditions);
      if (this.refusesHere(entry)) continue;
      switch (entry.kind) {
        case "provider":
          for (const provider of withMembers(entry.provider)) level.listings.push(this.listing(provider, level));
          break;
        case "decorator":
          level.decorators.push(this.listing(entry.provider, level));
          break;
        case "group":
          this.addGroup(entry, level);
          break;
        case "scope":
          this.addInnerScope(entry, level);
          break;
        case "autowire":
          this.checkSetting(entry, level, this.autowire?.lifetime === entry.lifetime ? undefined : this.autowire);
          this.autowire = entry;
          break;
        case "deadlines":
          this.checkSetting(entry, level, this.deadlines);
          this.deadlines = entry;
          break;
        case "when":
          this.addWhen(entry, level);
          break;
        case "hook":
          this.addHook(entry, level);
          break;
        case "exact":
          this.isExact = true;
          break;
        case "allow":
          this.allowances.add(entry);
          break;
      }
    }
  }

  private addGroup(entry: GroupEntry, level: Level): void {
    const around = this.groups;
    if (entry.label !== unnamedGroup) this.groups = [...around, entry.label];
    this.add(entry.entries, entry.exposing ? this.addLevel(level.scope, level, entry) : level);
    this.groups = around;
  }

  private addWhen({ condition, entries, otherwise }: WhenEntry, level: Level): void {
    const around = this.conditions;
    // One function at one level gives one answer, however many `when`s ask it.
    const isSameFunction = ({ identity, home, provider }: Listing) =>
      identity === condition.id
        ? home.scope === level.scope
        : home === level && isSameCall(patternOf(provider), condition.source);
    const isSame = (each: Listing) => isSameFunction(each) && each.conditions.every((outer) => includes(around, outer));
    const lifetime = level.scope.parent ? "scoped" : "singleton";
    const choice = this.choices.find(isSame) ?? this.listing({ ...condition, lifetime }, level);
    if (!this.choices.includes(choice)) this.choices.push(choice);
    if (choice.home !== level) append(this.otherHomes, choice, level);
    for (const side of [true, false]) {
      if (around.some((each) => contradicts(each, { choice, side }))) continue;
      this.conditions = includes(around, { choice, side }) ? around : [...around, { choice, side }];
      this.add(side ? entries : otherwise, level);
    }
    this.conditions = around;
  }

  /** Scopes and settings shape the generated code, which is the same on both sides. */
  private refusesHere(entry: Entry): boolean {
    if (this.conditions.length === 0) return false;
    if (entry.kind !== "scope" && entry.kind !== "autowire" && entry.kind !== "deadlines") return false;
    const inside = entry.kind === "scope" ? ", and put the when inside the scope" : "";
    const message = text`${entry.kind}() cannot depend on a when`;
    this.faults.push({ code: "DI007", place: entry.place, message, fix: text`move it out of the when${inside}` });
    return true;
  }

  private addHook(entry: HookEntry, level: Level): void {
    if (!level.scope.parent) return append(this.hooks, entry, this.listing(entry.provider, level));
    this.faults.push({
      code: "DI007",
      place: entry.provider.place,
      message: text`a hook starts or stops what the container owns, so it cannot stand in a scope`,
      fix: text`move it to ${this.container.scope.name}; a scope starts a provider with .eager(), and ends it with .disposeWith`,
    });
  }

  private addLevel(scope: Scope, parent: Level | undefined, group?: GroupEntry): Level {
    const level = { id: this.all.length, scope, parent, group, listings: [], decorators: [] };
    this.all.push(level);
    return level;
  }

  private addScope({ name, place, roots }: ContainerSpec | ScopeEntry, around: Level | undefined): Level {
    const parent = around?.scope;
    const id = this.scopes.length;
    const scope: Scope = {
      id,
      name,
      place,
      parent,
      children: [],
      roots,
      inputs: [],
      supplies: [],
      eager: [],
      resolvable: [],
      edges: [],
    };
    this.scopes.push(scope);
    parent?.children.push(scope);
    const level = this.addLevel(scope, around);
    this.ofScope.set(scope, level);
    return level;
  }

  private addInnerScope(entry: ScopeEntry, around: Level): void {
    if (this.scopeEntries.get(entry)?.parent === around.scope) return;
    const level = this.addScope(entry, around);
    this.scopeEntries.set(entry, level.scope);
    this.add(entry.entries, level);
  }

  /** `rival` is an earlier entry of the same kind that says something else. */
  private checkSetting({ kind, place }: { kind: string; place: Place }, level: Level, rival?: { place: Place }): void {
    if (level !== this.container) {
      const message = text`${kind}() applies to a whole container, not to a scope or an exposing group`;
      this.faults.push({ code: "DI007", place, message, fix: text`move it to ${this.container.scope.name}` });
    } else if (rival) {
      const message = text`this ${kind}() contradicts the one at ${rival.place}`;
      this.faults.push({ code: "DI007", place, message, fix: text`remove one of them` });
    }
  }
}

/** Type arguments, or the declared type of a constant, may give one function other needs. */
function isSameCall(one: Source, other: Source): boolean {
  const needsOf = ({ needs }: Source) => needs.map(({ name, named, type }) => [name, named, type.key]).join();
  return one.origin === other.origin && needsOf(one) === needsOf(other);
}

function withMembers(provider: Provider): Provider[] {
  return provider.spread && "members" in provider.spread ? [provider, ...provider.spread.members] : [provider];
}

/** The provider, and those that its `.with` holds. */
function withPrivateProviders(provider: Provider): Provider[] {
  const bound = [...provider.bindings.values()].flatMap((each) => (each.kind === "provider" ? each.provider : []));
  return [provider, ...bound.flatMap(withPrivateProviders)];
}

export function isClass({ provider }: Listing): boolean {
  return patternOf(provider).construction.kind === "new";
}

/** The level, if it is a group, and the groups around it up to their scope. */
export function groupsAround(home: Level): Level[] {
  const groups: Level[] = [];
  for (let level: Level | undefined = home; level?.group; level = level.parent) groups.push(level);
  return groups;
}
