// On which sides of the `when`s one thing leads to another.
import { type Edge, type Guard, isWithin, type Node, type Scope } from "./nodes.js";

/** It holds where all the guards of one of the lists do. In a list, a guard stands before those that it protects. */
export type Sides = readonly (readonly Guard[])[];

export const everywhere: Sides = [[]];

/** Past this, a node is taken to be reached wherever it is listed. That may build it for nothing, but never wrongly. */
const mostAlternatives = 32;

export function isEverywhere(sides: Sides | undefined): boolean {
  return sides?.[0]?.length === 0;
}

/** Where `sides` and all the guards hold. */
export function narrowed(sides: Sides, guards: readonly Guard[]): Sides {
  if (guards.length === 0) return sides;
  return sides
    .filter((list) => !guards.some((guard) => has(list, opposite(guard))))
    .map((list) => [...list, ...guards.filter((guard) => !has(list, guard))]);
}

/** Where either holds. It is `sides` itself if `more` adds nothing. */
export function widened(sides: Sides, more: Sides): Sides {
  return more.reduce(withAlternative, sides);
}

function withAlternative(sides: Sides, added: readonly Guard[]): Sides {
  if (sides.some((list) => implies(added, list))) return sides;
  // What holds on both sides of a `when` does not depend on it.
  for (const guard of added) {
    const rest = added.filter((other) => other !== guard);
    if (sides.some((list) => implies([...rest, opposite(guard)], list))) return withAlternative(sides, rest);
  }
  return [...sides.filter((list) => !implies(list, added)), added];
}

/** As code in `scope` can test it: a `when` of a scope inside has not been decided, so either side may be chosen. */
export function possibleIn(scope: Scope, sides: Sides): Sides {
  return widened(
    [],
    sides.map((list) => list.filter(({ condition }) => isWithin(scope, condition.owner))),
  );
}

/** Without the alternatives that a `when` of a scope inside has yet to decide. */
export function certainIn(scope: Scope, sides: Sides): Sides {
  return sides.filter((list) => list.every(({ condition }) => isWithin(scope, condition.owner)));
}

export type Reach = readonly [node: Node, sides: Sides];

export function reachOf({ to, guards }: Edge, from: Sides = everywhere): Reach {
  return [to, narrowed(from, guards)];
}

/** The starts and all that they lead to, nearest first, each with the sides on which it is reached. */
export function sidesReaching(starts: readonly Reach[], next: (node: Node) => readonly Edge[]): Map<Node, Sides> {
  const reached = new Map<Node, Sides>();
  const capped = new Set<Node>();
  const changed = new Set<Node>();
  const reach = ([node, more]: Reach): void => {
    const known = reached.get(node);
    if (more.length === 0 || known === more || capped.has(node)) return;
    const sides = known ? widened(known, more) : more;
    if (sides === known) return;
    if (sides.length > mostAlternatives) capped.add(node);
    reached.set(node, capped.has(node) ? (node.when ?? everywhere) : sides);
    changed.add(node);
  };
  starts.forEach(reach);
  for (const node of changed) {
    changed.delete(node);
    for (const edge of next(node)) reach(reachOf(edge, reached.get(node)));
  }
  return reached;
}

function opposite({ condition, side }: Guard): Guard {
  return { condition, side: !side };
}

function has(list: readonly Guard[], { condition, side }: Guard): boolean {
  return list.some((guard) => guard.condition === condition && guard.side === side);
}

function implies(list: readonly Guard[], other: readonly Guard[]): boolean {
  return other.every((guard) => has(list, guard));
}
