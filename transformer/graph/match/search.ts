import { type Diagnostic, placeKey, text } from "../../diagnostics/diagnostic.js";
import type { Catalog } from "../data/catalog.js";
import type { Binding } from "../data/entries.js";
import type { Argument, Need } from "../data/needs.js";
import {
  type Consumer,
  type Failure,
  isCondition,
  isNode,
  type Level,
  type Listing,
  type Scope,
  type Supply,
} from "../data/nodes.js";
import { pathTo } from "../data/paths.js";
import { Assumptions, describeConditions } from "../levels/assumptions.js";
import type { Levels } from "../lower/levels.js";
import type { Nodes } from "./node-table.js";

/** All that is known while the needs of one consumer are matched. */
export interface Search {
  readonly levels: Levels;
  readonly catalog: Catalog;
  readonly nodes: Nodes;
  readonly consumer: Consumer;
  readonly owner: Scope;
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
  readonly assumed: Assumptions;
  /** Takes the choices that are still open, as listings that depend on them come up. */
  readonly undecided: Listing[];
  /** Matches a part of the need by all the rules. */
  readonly match: (need: Need, search: Search) => Supply;
}

export function isConsumer({ consumer }: Search, identity: string): boolean {
  return isNode(consumer) && consumer.identity === identity;
}

/** Whether the listing applies on the sides that are assumed. If that is still open, the need is matched again for each. */
export function applies({ conditions }: Listing, search: Search): boolean {
  if (conditions.length === 0) return true;
  if (isCondition(search.consumer)) return false;
  const sides = conditions.map(({ choice }) => search.assumed.sideOf(choice));
  if (conditions.some(({ side }, index) => sides[index] === !side)) return false;
  const open = conditions[sides.indexOf(undefined)];
  if (open) search.undecided.push(open.choice);
  return true;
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
    const [sides = []] = search.assumed.alternatives;
    if (sides.length === 0) return diagnostic;
    return { ...diagnostic, notes: [text`where ${describeConditions(sides)}`, ...(diagnostic.notes ?? [])] };
  };
  return { kind: "missing", need, failure: { ...reach, cause, lacking, explain: complete } };
}

/** Whether the need can be a thunk or a factory where no provider of its signature is in reach. */
export function isDeferralToo({ type, shape }: Need): boolean {
  return type.isSignature === true && shape.kind !== "plain";
}
