import type { Row } from "../data/listings.js";
import { groupsAround, isNode, type Level, type Node } from "../data/nodes.js";
import type { TypeRef } from "../data/types.js";
import { hasHooks } from "./hook-types.js";
import { switchableChain, withSwitch } from "./optional-decorators.js";
import { applies, type Search } from "./search.js";
import { chainOf, type Wrapping, wrappingOf } from "./wrapping.js";

/** The node inside its decorators. `home` is the level that it was found in. */
export function decorated(node: Node, home: Level, asked: TypeRef, search: Search): Node {
  const { levels, nodes, catalog, consumer, assumed } = search;
  if (levels.decorators.length === 0) return node;
  // A decorator that wrapped what it is built from would need itself.
  const asking = isNode(consumer) && !search.deferred ? consumer.provider : undefined;
  const keptAwayOn = (row: Row) => nodes.hindsight.keptAwayOn(row, search.deferred ? search.owner : consumer, node);
  const candidates = levels.decorators.filter((row) => row.provider !== asking && !assumed.isCertain(keptAwayOn(row)));
  const inReach = [...groupsAround(home), ...search.visible];
  const rows = candidates.filter(({ level }) => inReach.includes(level));

  const switchable = switchableChain(node, asked, rows, candidates, search);
  const chain =
    switchable ?? chainOf(node, asked, rows, catalog, (row) => applies(row, search) && !assumed.holds(keptAwayOn(row)));
  return chain.reduce(
    (inner, wrapping) => {
      const { row, source, need } = wrapping;
      const decorator = nodes.around(inner, row, row.provider, source, need);
      return switchable ? withSwitch(decorator, wrapping, search) : decorator;
    },
    innermost(node, chain, search),
  );
}

/** A hook is called for a transient's bare instances, but not for its wrapped ones, so those get a node of their own. */
function innermost(node: Node, chain: readonly Wrapping[], { levels, nodes }: Search): Node {
  if (chain.length === 0 || node.lifetime !== "transient" || node.args || node.owner.parent) return node;
  const isHooked =
    hasHooks(node.source, node.provider, levels) ||
    chain.some(({ source, row }) => hasHooks(source, row.provider, levels));
  return isHooked ? nodes.setApart(node, chain.map(({ row, source }) => `${row.identity} ${source.id}`).join()) : node;
}

/** A decorator in reach that wraps the type. */
export function decoratorOf(type: TypeRef, { levels, visible, catalog }: Search): Row | undefined {
  return levels.decoratorsIn(visible).find((row) => wrappingOf(row, type, catalog));
}
