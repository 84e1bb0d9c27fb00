// The instances that a container lists for Nest, which looks at each one for hooks and decorators.
import { isCondition, type Node } from "../data/nodes.js";
import { reachable } from "../data/traversal.js";
import type { Levels } from "../lower/levels.js";
import type { Wiring } from "../wiring.js";
import type { Leads } from "./leads.js";
import { eagerTargets } from "./timing.js";

export interface InventoryRow {
  readonly node: Node;
  /** The length of its longest chain of needs, by which Nest 12 orders hooks. */
  readonly depth: number;
  /** The nearest other rows among what it needs. */
  readonly needs: readonly Node[];
}

/** The nodes of any owner that Nest may have a use for. A factory's result belongs to its caller. */
export function nodesForNest({ nodes, levels, hooks }: Wiring): Set<Node> {
  const hookFunctions = new Set(hooks.map(({ node }) => node));
  const isInstance = (node: Node) => !node.args && !isCondition(node) && !hookFunctions.has(node);
  return new Set(nodes.filter((node) => isInstance(node) && levels.catalog.nestInterestIn(node.source) !== "none"));
}

/** In the order of the spec. What the spec has hooks for is listed too, so that the two kinds of hook can take turns. */
export function planInventory({ hooks, levels }: Wiring, forNest: ReadonlySet<Node>, leads: Leads): InventoryRow[] {
  const own = [...forNest].filter(({ owner }) => !owner.parent);
  if (own.length === 0) return [];
  const hooked = hooks.flatMap(({ targets }) => targets ?? []);
  const listed = new Set([...own, ...hooked.filter(({ source }) => source.construction.kind !== "input")]);

  const depths = new Map<Node, number>();
  for (const node of leads.ordered)
    depths.set(node, 1 + eagerTargets(node).reduce((most, need) => Math.max(most, depths.get(need) ?? 0), 0));
  const targetsOf = ({ edges }: Node) => edges.map(({ to }) => to);
  const needsOf = (node: Node) =>
    [...reachable(targetsOf(node), (each) => (listed.has(each) ? [] : targetsOf(each)))].filter(
      (each) => each !== node && listed.has(each),
    );
  return inSpecOrder(leads.ordered, levels)
    .filter((node) => listed.has(node))
    .map((node) => ({ node, depth: depths.get(node) ?? 1, needs: needsOf(node) }));
}

/** An unlisted class stands just before the first provider that needs it. `ordered` has dependencies first. */
function inSpecOrder(ordered: readonly Node[], levels: Levels): Node[] {
  const positions = new Map<Node, number>();
  const positionOf = (node: Node) =>
    (node.provider && levels.rowsOf(node.provider)[0]?.order) ?? positions.get(node) ?? Number.MAX_SAFE_INTEGER;
  for (const node of ordered.toReversed()) {
    for (const need of eagerTargets(node)) positions.set(need, Math.min(positionOf(need), positionOf(node)));
  }
  return ordered.toSorted((a, b) => positionOf(a) - positionOf(b));
}
