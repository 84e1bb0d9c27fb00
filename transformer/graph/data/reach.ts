// On which sides of the `when`s one node leads to another.
import { type Edge, isWithin, type Node, type Scope } from "./nodes.js";
import { everywhere, narrowed, type Sides, widened } from "./sides.js";

/** Past this, a node is taken to be reached wherever it is listed. That may build it for nothing, but never wrongly. */
const mostAlternatives = 32;

/** As code in `scope` can test it: a `when` of a scope inside has not been decided, so either side may be chosen. */
export function possibleIn(scope: Scope, sides: Sides<Node>): Sides<Node> {
  return widened(
    [],
    sides.map((list) => list.filter(({ condition }) => isWithin(scope, condition.owner))),
  );
}

/** Without the alternatives that a `when` of a scope inside has yet to decide. */
export function certainIn(scope: Scope, sides: Sides<Node>): Sides<Node> {
  return sides.filter((list) => list.every(({ condition }) => isWithin(scope, condition.owner)));
}

export type Reach = readonly [node: Node, sides: Sides<Node>];

export function reachOf({ to, guards }: Edge, from: Sides<Node> = everywhere): Reach {
  return [to, narrowed(from, guards)];
}

/** The starts and all that they lead to, nearest first, each with the sides on which it is reached. */
export function sidesReaching(starts: readonly Reach[], next: (node: Node) => readonly Edge[]): Map<Node, Sides<Node>> {
  const reached = new Map<Node, Sides<Node>>();
  const capped = new Set<Node>();
  const changed = new Set<Node>();
  const reach = ([node, more]: Reach): void => {
    const known = reached.get(node);
    if (more.length === 0 || known === more || capped.has(node)) return;
    const sides = known ? widened(known, more) : more;
    if (sides === known) return;
    if (sides.length > mostAlternatives) capped.add(node);
    reached.set(node, capped.has(node) ? node.sides : sides);
    changed.add(node);
  };
  starts.forEach(reach);
  for (const node of changed) {
    changed.delete(node);
    for (const edge of next(node)) reach(reachOf(edge, reached.get(node)));
  }
  return reached;
}

/** The sides on which anything leads to each node. */
export function sidesNeeding(scopes: readonly Scope[]): Map<Node, Sides<Node>> {
  return sidesReaching(
    scopes.flatMap(({ edges }) => edges.map((edge) => reachOf(edge))),
    ({ edges }) => edges,
  );
}
