// The one place where the lowering meets conditions: it keeps the sides of each listing, and runs the rules on them.
import { type Diagnostic, text } from "../../diagnostics/diagnostic.js";
import { limits } from "../../diagnostics/registry.js";
import type { Listing, Row } from "../data/listings.js";
import { isWithin, type Scope } from "../data/nodes.js";
import {
  type Assumption,
  everywhere,
  type Guard,
  intersected,
  isEverywhere,
  narrowed,
  onEachSide,
  type Sides,
  united,
} from "../data/sides.js";
import { groupBy } from "../data/traversal.js";
import type { Chosen, Derive } from "./rules/rule.js";

/** What a rule gave where the guards hold. */
interface Result {
  readonly listing: Listing;
  readonly guards: readonly Guard<Listing>[];
}

export class SideTable {
  /** Set once a rule has had too many results, after which no rule is run. */
  fault: Diagnostic | undefined;
  /** A listing that is there on every side is left out. */
  private readonly sides = new Map<Listing, Sides<Listing>>();

  /** A copy of the listing that is there on those sides. */
  put(listing: Listing, sides: Sides<Listing>): Listing {
    if (isEverywhere(sides) && !this.sides.has(listing)) return listing;
    const copy = { ...listing };
    if (!isEverywhere(sides)) this.sides.set(copy, sides);
    return copy;
  }

  rowOf(listing: Listing): Row {
    return { ...listing, sides: this.sidesOf(listing) };
  }

  readonly derive: Derive = (from, rule) => {
    const sides = from.map((each) => this.sidesOf(each)).reduce(intersected);
    if (sides.length === 0 || this.fault) return [];
    const scope = from.map(({ level }) => level.scope).reduce((one, other) => (isWithin(one, other) ? one : other));
    const run = (assumed: Assumption<Listing>): Result[] => {
      const listing = rule(this.chosenUnder(assumed, scope));
      return listing ? [{ listing, guards: [] }] : [];
    };
    const results = onEachSide(sides, run, joined);
    if (!results) this.fault = tooManyWays(from);
    const alike = results && results.length > 1 ? groupBy(results, ({ listing }) => keyOf(listing)) : [results ?? []];
    return alike.flatMap((each) => {
      const where = each.flatMap(({ guards }) => narrowed(sides, guards));
      return each[0] ? this.put(each[0].listing, where) : [];
    });
  };

  /** The listings, with equal ones as one. Overrides that replace each other in turn would otherwise double them each time. */
  merged(listings: readonly Listing[]): readonly Listing[] {
    if (this.sides.size === 0) return listings;
    const merged = groupBy(listings, (each) => (this.sides.has(each) ? keyOf(each) : each)).flatMap((equal) => {
      const [first, second] = equal;
      return first && second ? this.put(first, united(equal.map((each) => this.sidesOf(each)))) : equal;
    });
    const conditional = merged.filter((each) => this.sides.has(each) && each.role !== "private");
    const crowded = groupBy(conditional, ({ order }) => order).find(({ length }) => length > limits.answers);
    this.fault ??= crowded && tooManyWays(crowded);
    return merged;
  }

  private sidesOf(listing: Listing): Sides<Listing> {
    return this.sides.get(listing) ?? everywhere;
  }

  /** The `when` of a scope inside `scope` is decided too late to ask, so what it lists counts as there. */
  private chosenUnder(assumed: Assumption<Listing>, scope: Scope): Chosen {
    const sidesOf = (listing: Listing) =>
      this.sidesOf(listing).map((list) => list.filter(({ condition }) => isWithin(scope, condition.home.scope)));
    const isThere = (listing: Listing) => assumed.holds(sidesOf(listing));
    return {
      // One listing that is sure to be there spares the question of the others' sides.
      some: (listings) => listings.some((each) => assumed.isCertain(sidesOf(each))) || listings.some(isThere),
      first: (listings) => listings.find(isThere),
      all: (listings) => listings.filter(isThere),
    };
  }
}

/** A result that both sides of the condition have under the same guards does not depend on it. */
function joined(condition: Listing, ifTrue: readonly Result[], ifFalse: readonly Result[]): Result[] {
  const pathOf = ({ listing, guards }: Result) =>
    [keyOf(listing), ...guards.map((guard) => `${guard.condition.order} ${guard.side}`)].join("\n");
  const [truePaths, falsePaths] = [new Set(ifTrue.map(pathOf)), new Set(ifFalse.map(pathOf))];
  const on = (side: boolean, result: Result) => ({ ...result, guards: [{ condition, side }, ...result.guards] });
  return [
    ...ifTrue.map((result) => (falsePaths.has(pathOf(result)) ? result : on(true, result))),
    ...ifFalse.filter((result) => !truePaths.has(pathOf(result))).map((result) => on(false, result)),
  ];
}

/** The same for equal listings. What a listing refers to is known by its id, its key or its place. */
function keyOf(listing: Listing): string {
  const fields = Object.entries(listing).filter(([, value]) => value !== undefined);
  return JSON.stringify(
    fields.sort(([a], [b]) => (a < b ? -1 : 1)),
    (_, value: { id?: unknown; key?: unknown; place?: unknown } | undefined) =>
      value?.id ?? value?.key ?? value?.place ?? value,
  );
}

function tooManyWays([listing]: readonly Listing[]): Diagnostic | undefined {
  return (
    listing && {
      code: "DI009",
      place: listing.provider.place,
      message: text`the whens that override ${listing.provider.source.label} combine in more than ${limits.answers} ways`,
      fix: text`nest the whens that exclude each other, or choose inside one function`,
    }
  );
}
