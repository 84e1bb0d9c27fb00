// Walks the entries of a spec. Groups and `when`s are opened, and each provider gets its level and its sides.
import { text } from "../../diagnostics/diagnostic.js";
import {
  type ContainerSpec,
  type Entry,
  type GroupEntry,
  type HookEntry,
  type Provider,
  type ScopeEntry,
  type WhenEntry,
} from "../data/entries.js";
import type { Listing } from "../data/listings.js";
import type { Level } from "../data/nodes.js";
import { patternOf } from "../data/serving.js";
import { Assumption, everywhere, isEverywhere, narrowed, type Sides } from "../data/sides.js";
import type { Source } from "../data/sources.js";
import { Outline } from "./outline.js";
import { copiedEntries } from "./rules/copy.js";
import { listingOf, privateProvidersOf } from "./rules/listing.js";
import type { Patch } from "./rules/override.js";
import type { SideTable } from "./side-table.js";

export interface Included {
  readonly outline: Outline;
  /** The spec's own listings. */
  readonly listings: readonly Listing[];
  /** What each `.override` lists for the container, and then for each scope that it names. */
  readonly patches: readonly Patch[];
}

export function include(spec: ContainerSpec, table: SideTable): Included {
  const walk = new Walk(new Outline(spec), table);
  const listings = walk.layer(spec.entries).flatMap((patch) => patch.listings);
  return { outline: walk.outline, listings, patches: spec.overrides.flatMap((entries) => walk.layer(entries)) };
}

/** What is around an entry. */
interface Surroundings {
  readonly level: Level;
  readonly groups: readonly string[];
  readonly sides: Sides<Listing>;
  readonly patch: OpenPatch;
}

interface OpenPatch extends Patch {
  readonly listings: Listing[];
}

class Walk {
  private order = 0;
  private patches: OpenPatch[] = [];
  /** The levels of the scopes that earlier layers have made. */
  private earlierScopes: readonly Level[] = [];
  /** The sides on which each level has had each entry in this layer. */
  private readonly included = new Map<Level, Map<Entry, Sides<Listing>>>();
  /** The levels that this layer's groups and scopes have made. */
  private readonly made = new Map<Entry, Level[]>();
  private readonly copies = new Map<string, readonly Entry[]>();

  constructor(
    readonly outline: Outline,
    private readonly table: SideTable,
  ) {}

  /** The entries of the spec itself, or of one override. An override may name a group again, to keep it. */
  layer(entries: readonly Entry[]): Patch[] {
    const { outline } = this;
    this.included.clear();
    this.made.clear();
    this.earlierScopes = outline.levels.filter(({ parent, group }) => parent && !group);
    outline.settings.startLayer();
    const patch = { target: outline.container, listings: [] };
    this.patches = [patch];
    this.addAll(entries, { level: outline.container, groups: [], sides: everywhere, patch });
    return this.patches;
  }

  private addAll(entries: readonly Entry[], around: Surroundings): void {
    const included = this.included.get(around.level) ?? new Map<Entry, Sides<Listing>>();
    this.included.set(around.level, included);
    const assumed = new Assumption(around.sides);
    for (const entry of entries) {
      const earlier = included.get(entry);
      if (earlier && assumed.isCertain(earlier)) continue;
      included.set(entry, earlier ? [...earlier, ...around.sides] : around.sides);
      if (!this.refusesInWhen(entry, around)) this.add(entry, around);
    }
  }

  private add(entry: Entry, around: Surroundings): void {
    switch (entry.kind) {
      case "provider": {
        const { spread } = entry.provider;
        const members = spread && "members" in spread ? spread.members : [];
        return [entry.provider, ...members].forEach((provider) => this.list("provider", provider, around));
      }
      case "decorator":
        return this.list("decorator", entry.provider, around);
      case "group":
        return this.addGroup(entry, around);
      case "scope":
        return this.addScope(entry, around);
      case "when":
        return this.addWhen(entry, around);
      case "hook":
        return this.addHook(entry, around);
      default:
        return this.outline.settings.add(entry, around.level);
    }
  }

  private list(role: Listing["role"], provider: Provider, { level, groups, sides, patch }: Surroundings): void {
    const position = { level, groups, order: this.order++, isInWhen: !isEverywhere(sides) };
    patch.listings.push(this.table.put(listingOf(role, provider, position), sides));
    for (const each of privateProvidersOf(provider))
      patch.listings.push(this.table.put(listingOf("private", each, position), sides));
  }

  private addGroup(entry: GroupEntry, around: Surroundings): void {
    const groups = entry.name === undefined ? around.groups : [...around.groups, entry.name];
    const level = entry.exposing
      ? (this.made.get(entry)?.find(({ parent }) => parent === around.level) ??
        this.note(entry, this.outline.addGroup(entry, around.level)))
      : around.level;
    this.addAll(this.entriesOf(entry, around.level), { ...around, groups, level });
  }

  /** A copy has entries of its own for each level, which are the same each time that the level includes it. */
  private entriesOf({ entries, copyId }: GroupEntry, level: Level): readonly Entry[] {
    if (copyId === undefined) return entries;
    const place = `${copyId} in ${level.id}`;
    const copies = this.copies.get(place) ?? copiedEntries(entries, place);
    this.copies.set(place, copies);
    return copies;
  }

  /** In an override, the entry for a scope that exists is an override of that scope alone. */
  private addScope(entry: ScopeEntry, around: Surroundings): void {
    const isOverride = around.level === around.patch.target;
    const target = isOverride ? this.earlierScopes.find(({ scope }) => scope.name === entry.name) : undefined;
    if (target) {
      this.outline.addRoots(target.scope, entry.roots);
      const patch = { target, listings: [] };
      this.patches.push(patch);
      return this.addAll(entry.entries, { ...around, level: target, patch });
    }
    if (this.made.get(entry)?.some(({ scope }) => scope.parent === around.level.scope)) return;
    this.addAll(entry.entries, { ...around, level: this.note(entry, this.outline.addScope(entry, around.level)) });
  }

  private note(entry: Entry, level: Level): Level {
    this.made.set(entry, [...(this.made.get(entry) ?? []), level]);
    return level;
  }

  private addWhen(entry: WhenEntry, around: Surroundings): void {
    const condition = this.conditionOf(entry, around);
    this.list("condition", condition.provider, around);
    for (const side of [true, false]) {
      const sides = narrowed(around.sides, [{ condition, side }]);
      if (sides.length > 0) this.addAll(side ? entry.entries : entry.otherwise, { ...around, sides });
    }
  }

  /** One function at one level gives one answer, however many `when`s ask it. */
  private conditionOf({ condition }: WhenEntry, { level, groups }: Surroundings): Listing {
    const { conditions } = this.outline;
    const known = conditions.find(({ identity, home, provider }) =>
      identity === condition.id
        ? home.scope === level.scope
        : home === level && isSameCall(patternOf(provider), condition.source),
    );
    if (known) return known;
    const provider: Provider = { ...condition, lifetime: level.scope.parent ? "scoped" : "singleton" };
    const listing = listingOf("condition", provider, { level, groups, order: this.order++, isInWhen: false });
    conditions.push(listing);
    return listing;
  }

  private addHook(entry: HookEntry, around: Surroundings): void {
    const { outline } = this;
    if (around.level.scope.parent) {
      return void outline.faults.push({
        code: "DI007",
        place: entry.provider.place,
        message: text`a hook starts or stops what the container owns, so it cannot stand in a scope`,
        fix: text`move it to ${outline.container.scope.name}; a scope starts a provider with .eager(), and ends it with .disposeWith`,
      });
    }
    outline.hooks.add(entry);
    this.list("hook", entry.provider, around);
  }

  /** Scopes and settings shape the generated code, which is the same on both sides. */
  private refusesInWhen(entry: Entry, { sides }: Surroundings): boolean {
    if (isEverywhere(sides)) return false;
    if (!("place" in entry) || entry.kind === "group" || entry.kind === "allow") return false;
    const inside = entry.kind === "scope" ? ", and put the when inside the scope" : "";
    const message = text`${entry.kind}() cannot depend on a when`;
    const fix = text`move it out of the when${inside}`;
    this.outline.faults.push({ code: "DI007", place: entry.place, message, fix });
    return true;
  }
}

/** Type arguments, or the declared type of a constant, may give one function other needs. */
function isSameCall(one: Source, other: Source): boolean {
  const needsOf = ({ needs }: Source) => needs.map(({ name, named, type }) => [name, named, type.key]).join();
  return one.origin === other.origin && needsOf(one) === needsOf(other);
}
