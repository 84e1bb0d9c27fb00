import { type Diagnostic, placeKey, text } from "../../diagnostics/diagnostic.js";
import type { Catalog } from "../data/catalog.js";
import type { Binding } from "../data/entries.js";
import { describeSides, type Listing, type Row } from "../data/listings.js";
import type { Argument, Need } from "../data/needs.js";
import {
  type Consumer,
  type Failure,
  isCondition,
  isNode,
  type Level,
  type Scope,
  type Supply,
} from "../data/nodes.js";
import { pathTo } from "../data/paths.js";
import { Assumption, isEverywhere } from "../data/sides.js";
import type { Levels } from "../lower/levels.js";
import type { Nodes } from "./node-table.js";

/** All that is known while the needs of one consumer are matched. */
export interface Search {
  readonly levels: Levels;
  readonly catalog: Catalog;
  readonly nodes: Nodes;
  readonly consumer: Consumer;
  readonly owner: Scope;
  /** The level that the consumer looks from. */
  readonly home: Level;
  /** Nearest first. */
  readonly visible: readonly Level[];
  /** The needs that stand beside this one: the other parameters, or the other members of its deps object. */
  readonly siblings: readonly Need[];
  readonly bindings: ReadonlyMap<Need, Binding>;
  /** The needs that a factory's arguments, or the provider that a decorator wraps, fill. */
  readonly filled: ReadonlyMap<Need, Supply>;
  /** Inside an optional need, where nothing is auto-wired. */
  readonly optional?: boolean;
  /** Inside a thunk or factory, where a consumer may be its own provider. */
  readonly deferred?: boolean;
  /** For `use<T>()`, where the parameter's own name says nothing. */
  readonly byTypeAlone?: boolean;
  /** Inside a factory: the provider is built anew from these. */
  readonly args?: readonly Argument[] | undefined;
  /** What is known of the `when`s. */
  readonly assumed: Assumption<Listing>;
  /** Matches a part of the need by all the rules. */
  readonly match: (need: Need, search: Search) => Supply;
}

export function isConsumer({ consumer }: Search, identity: string): boolean {
  return isNode(consumer) && consumer.identity === identity;
}

/** Whether the row is there on the sides that are assumed. If that is still open, the need is matched again for each. */
export function applies(row: Row, search: Search): boolean {
  return isEverywhere(row.sides) || (isInSight(row, search) && search.assumed.holds(row.sides));
}

/** Whether the row can be there at all, without a question of its sides. */
export function mayApply(row: Row, search: Search): boolean {
  return isEverywhere(row.sides) || (isInSight(row, search) && search.assumed.isPossible(row.sides));
}

/** A condition takes its providers from outside the `when`s that are still open, but gets them decorated. */
export function isInSight({ role, isInWhen, sides }: Row, { consumer, nodes }: Search): boolean {
  if (!isNode(consumer) || !consumer.provider || !isCondition(consumer)) return true;
  if (role !== "decorator") return !isInWhen || new Assumption(nodes.sidesOf(consumer)).isCertain(sides);
  const circle = nodes.hindsight.circles.get(consumer.provider) ?? [];
  return !sides.flat().some(({ condition }) => circle.includes(condition));
}

export function fail(
  need: Need,
  search: Search,
  explain: () => Omit<Diagnostic, "place" | "path"> & Partial<Diagnostic>,
  {
    cause = `${placeKey(need.place)} ${need.type.key}`,
    lacking = false,
    ...reach
  }: Partial<Omit<Failure, "explain">> = {},
): Supply {
  const complete = (): Diagnostic => {
    const diagnostic = { place: need.place, path: pathTo(search.consumer, need), ...explain() };
    const { sides } = search.assumed;
    if (isEverywhere(sides)) return diagnostic;
    return { ...diagnostic, notes: [text`where ${describeSides(sides)}`, ...(diagnostic.notes ?? [])] };
  };
  return { kind: "missing", need, failure: { ...reach, cause, lacking, explain: complete } };
}

/** Whether the need can be a thunk or a factory where no provider of its signature is in reach. */
export function isDeferralToo({ type, shape }: Need): boolean {
  return type.isSignature === true && shape.kind !== "plain";
}
