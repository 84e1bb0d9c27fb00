import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Listing } from "../data/listings.js";
import type { Need } from "../data/needs.js";
import { type Consumer, isNode, type Level, ownerOf, type Supply } from "../data/nodes.js";
import { Assumption, everywhere, type Sides } from "../data/sides.js";
import { bindingsOf } from "../data/uses.js";
import type { Levels } from "../lower/levels.js";
import { placeArguments } from "./arguments.js";
import { choosing } from "./choices.js";
import { match } from "./match.js";
import type { Nodes } from "./node-table.js";
import { switchedSupply } from "./optional-decorators.js";
import { provideWrapped } from "./provide.js";
import type { Search } from "./search.js";

/** A level to look from, and the sides to look on. */
export interface Standpoint {
  readonly home: Level;
  readonly sides: Sides<Listing>;
}

/** A supply for each need of the consumer, and the faults of a factory's arguments. */
export function matchNeeds(
  consumer: Consumer,
  levels: Levels,
  nodes: Nodes,
  from?: Standpoint,
): { supplies: Supply[]; faults: readonly Diagnostic[] } {
  const filled = new Map<Need, Supply>();
  const home = from?.home ?? (isNode(consumer) ? consumer.home : levels.of(consumer));
  const search = { ...searchFrom(consumer, levels, nodes, home, from?.sides), filled };
  let faults: readonly Diagnostic[] = [];
  if (isNode(consumer) && consumer.wraps) {
    const { need, node } = consumer.wraps;
    const isSwitch = consumer.source.construction.kind === "switch";
    filled.set(need, isSwitch ? switchedSupply(need, node, search) : provideWrapped(need, node, search));
  } else if (isNode(consumer) && consumer.args) {
    const placed = placeArguments(consumer, consumer.args, search);
    for (const [need, supply] of placed.filled) filled.set(need, supply);
    if (consumer.source.faults.length === 0) faults = placed.faults;
  }
  const homes = from ? [] : homesOf(search);
  const matchOne = (need: Need) =>
    homes.length < 2 || filled.has(need)
      ? match(need, search)
      : choosing(need, search, (side) => match(need, fromFirstHome(homes, side)));
  return { supplies: search.siblings.map(matchOne), faults };
}

export function searchFrom(
  consumer: Consumer,
  levels: Levels,
  nodes: Nodes,
  home: Level,
  sides = isNode(consumer) ? nodes.sidesOf(consumer) : everywhere,
): Search {
  const owner = ownerOf(consumer);
  return {
    levels,
    catalog: levels.catalog,
    nodes,
    consumer,
    owner,
    home,
    visible: levels.seenBy(home, owner),
    siblings: isNode(consumer) ? consumer.source.needs : consumer.roots,
    bindings: bindingsOf(consumer),
    filled: new Map(),
    assumed: new Assumption(sides),
    match,
  };
}

/** The levels that list the consumer through a group that they share, the one that it was reached in first. */
function homesOf({ consumer, nodes, levels, home }: Search): Standpoint[] {
  const rows = isNode(consumer) && levels.conditions.length > 0 ? nodes.rowsOf(consumer) : [];
  const others = rows.filter((row) => row.home !== home);
  return others.length > 0 ? [...rows.filter((row) => row.home === home), ...others] : [];
}

/** A level that is inside a `when` may not be there, and then the next one fills the consumer's needs. */
function fromFirstHome(homes: readonly Standpoint[], search: Search): Search {
  const { assumed, levels, owner } = search;
  const there = homes.find(({ sides }) => assumed.isCertain(sides)) ?? homes.find(({ sides }) => assumed.holds(sides));
  return there ? { ...search, home: there.home, visible: levels.seenBy(there.home, owner) } : search;
}
