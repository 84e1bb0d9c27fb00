import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Need } from "../data/needs.js";
import { type Consumer, isNode, type Level, ownerOf, type Supply } from "../data/nodes.js";
import { bindingsOf } from "../data/uses.js";
import type { Levels } from "../lower/levels.js";
import { placeArguments } from "./arguments.js";
import { match } from "./match.js";
import type { Nodes } from "./node-table.js";
import { provideWrapped } from "./provide.js";
import type { Search } from "./search.js";

/** A supply for each need of the consumer as `home` sees it, and the faults of a factory's arguments. */
export function matchNeeds(
  consumer: Consumer,
  levels: Levels,
  nodes: Nodes,
  home: Level = isNode(consumer) ? consumer.home : levels.of(consumer),
): { supplies: Supply[]; faults: readonly Diagnostic[] } {
  const filled = new Map<Need, Supply>();
  const search = { ...searchFrom(consumer, levels, nodes, home), filled };
  let faults: readonly Diagnostic[] = [];
  if (isNode(consumer) && consumer.wraps) {
    filled.set(consumer.wraps.need, provideWrapped(consumer.wraps.need, consumer.wraps.node, search));
  } else if (isNode(consumer) && consumer.args) {
    const placed = placeArguments(consumer, consumer.args, search);
    for (const [need, supply] of placed.filled) filled.set(need, supply);
    if (consumer.source.faults.length === 0) faults = placed.faults;
  }
  return { supplies: search.siblings.map((need) => match(need, search)), faults };
}

export function searchFrom(consumer: Consumer, levels: Levels, nodes: Nodes, home: Level): Search {
  const { catalog } = levels;
  const siblings = isNode(consumer) ? consumer.source.needs : consumer.roots;
  const owner = ownerOf(consumer);
  const visible = levels.seenBy(home, owner);
  const bindings = bindingsOf(consumer);
  const assumed = levels.assumptionsOf(isNode(consumer) ? consumer.provider : undefined);
  return {
    levels,
    catalog,
    nodes,
    consumer,
    owner,
    visible,
    siblings,
    bindings,
    filled: new Map(),
    assumed,
    undecided: [],
    match,
  };
}
