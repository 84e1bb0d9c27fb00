import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Catalog } from "../data/catalog.js";
import { type Allowance, type Deadlines, type HookEntry, originalOf, type Provider } from "../data/entries.js";
import { type Candidate, ListingIndex } from "../data/listing-index.js";
import type { Listing, Row } from "../data/listings.js";
import { groupsAround, isWithin, type Level, type Scope } from "../data/nodes.js";
import { isClass, patternOf } from "../data/serving.js";
import type { Source } from "../data/sources.js";
import { append } from "../data/traversal.js";
import type { TypeRef } from "../data/types.js";
import type { Outline } from "./outline.js";
import type { Yielded } from "./rules/discover.js";
import type { Encounter } from "./rules/override.js";
import type { Settings } from "./settings.js";

/** How the rows came about. Checks and guesses word their findings with this, and matching never reads it. */
export interface History {
  readonly yielded: readonly Yielded[];
  /** All that the overrides list. */
  readonly overriding: readonly Listing[];
  readonly encounters: readonly Encounter[];
}

/** A lowered spec: its rows, and the ways to look them up. Nothing changes a row once it is here. */
export class Levels {
  readonly all: readonly Level[];
  readonly scopes: readonly Scope[];
  readonly container: Level;
  readonly faults: readonly Diagnostic[];
  readonly autowire: Settings["autowire"];
  readonly deadlines: Deadlines | undefined;
  readonly isOnDemand: boolean;
  readonly isBare: boolean;
  readonly exactSet: number;
  readonly allowances: ReadonlySet<Allowance>;
  readonly hooks: readonly HookEntry[];
  /** The function of each `when`, for each scope that has it. */
  readonly conditions: readonly Listing[];
  readonly providers: readonly Row[];
  /** In the order of the spec. */
  readonly decorators: readonly Row[];
  private readonly overriding: ReadonlySet<Provider>;
  private readonly byLevel = new Map<Level, Row[]>();
  private readonly byProvider = new Map<string, Row[]>();
  private readonly byBindingId = new Map<string, Row[]>();
  private readonly indexes = new Map<Level, ListingIndex>();
  private readonly chains = new Map<string, Level[]>();
  private byClass: Map<string, Row> | undefined;

  constructor(
    private readonly outline: Outline,
    rows: readonly Row[],
    readonly history: History,
    readonly catalog: Catalog,
  ) {
    ({ levels: this.all, scopes: this.scopes, container: this.container, faults: this.faults } = outline);
    ({
      autowire: this.autowire,
      deadlines: this.deadlines,
      isOnDemand: this.isOnDemand,
      isBare: this.isBare,
    } = outline.settings);
    ({ exactSet: this.exactSet, allowances: this.allowances } = outline.settings);
    this.hooks = [...outline.hooks];
    this.conditions = outline.conditions;
    this.providers = rows.filter(({ role }) => role === "provider");
    this.decorators = rows.filter(({ role }) => role === "decorator").sort((a, b) => a.order - b.order);
    this.overriding = new Set(history.overriding.map(({ provider }) => originalOf(provider)));
    for (const row of this.providers) append(this.byLevel, row.level, row);
    for (const row of rows) {
      append(this.byProvider, row.provider.id, row);
      for (const id of row.bindingIds ?? []) append(this.byBindingId, id, row);
    }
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
    return this.outline.levelOf(scope);
  }

  index(level: Level): ListingIndex {
    let index = this.indexes.get(level);
    if (!index) this.indexes.set(level, (index = new ListingIndex(this.byLevel.get(level) ?? [], this.catalog)));
    return index;
  }

  /** Every row of the provider, in any role and at any level. */
  rowsOf({ id }: Provider): readonly Row[] {
    return this.byProvider.get(id) ?? [];
  }

  /** The rows that a binding means by that id. */
  boundBy(id: string): readonly Row[] {
    return this.byBindingId.get(id) ?? [];
  }

  decoratorsIn(levels: readonly Level[]): Row[] {
    return this.decorators.filter(({ level }) => levels.includes(level));
  }

  /** Whether the lowering had to stop, so that the rows are not fit for matching. */
  isPastLimit(): boolean {
    return this.faults.some(({ code }) => code === "DI009");
  }

  /** Whether an `.override` lists the provider. */
  isOverride(provider: Provider): boolean {
    return this.overriding.has(originalOf(provider));
  }

  /** What serves the type at any level, in reach or not. */
  serving(type: TypeRef): Candidate[] {
    return this.all.flatMap((level) => this.index(level).serving(type));
  }

  /** Where the class is a provider or a decorator, at any level and on any side. */
  listingOf({ type }: Source): Row | undefined {
    this.byClass ??= new Map(
      [...this.providers, ...this.decorators.filter(isClass)].map((row) => {
        const own = patternOf(row.provider).type;
        return [row.provider.source.open ? own.family : own.key, row];
      }),
    );
    return this.byClass.get(type.key) ?? this.byClass.get(type.family);
  }
}
