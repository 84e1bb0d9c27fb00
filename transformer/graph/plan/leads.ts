// What using a provider or a scope can lead to, by any kind of need.
import { type Consumer, isNode, type Node, type Scope } from "../data/nodes.js";
import { findSupplies, walkSupply } from "../data/supplies.js";
import { components } from "../data/traversal.js";
import type { Wiring } from "../wiring.js";
import { type Reach, reachOf, sidesReaching } from "../data/reach.js";
import { everywhere, narrowed, type Sides, widened } from "../data/sides.js";

export function openedScopes({ supplies }: Consumer): Scope[] {
  return findSupplies(supplies, "opener").map(({ scope }) => scope);
}

export class Leads {
  readonly consumers: readonly Consumer[];
  /** Every node, after all that it leads to, loops of thunks aside. */
  readonly ordered: readonly Node[];
  private readonly targets = new Map<Consumer, Consumer[]>();
  private readonly loopOf = new Map<Consumer, number>();

  constructor(private readonly wiring: Wiring) {
    this.consumers = [...wiring.scopes, ...wiring.nodes];
    for (const consumer of this.consumers) {
      const inner = isNode(consumer) ? [] : consumer.children;
      this.targets.set(consumer, [...consumer.edges.map((edge) => edge.to), ...openedScopes(consumer), ...inner]);
    }
    const knots = components<Consumer>([wiring.levels.container.scope], this.next);
    knots.forEach((knot, id) => {
      for (const member of knot) if (knot.length > 1 || this.next(member).includes(member)) this.loopOf.set(member, id);
    });
    this.ordered = knots.flat().filter(isNode);
  }

  /** An opener leads to its scope, and a scope to the scopes inside it. */
  readonly next = (consumer: Consumer): readonly Consumer[] => this.targets.get(consumer) ?? [];

  /** Whether a thunk can lead back to it while it is being built. */
  isInLoop(node: Node): boolean {
    return this.loopOf.has(node);
  }

  areInOneLoop(one: Node, other: Node): boolean {
    return this.isInLoop(one) && this.loopOf.get(one) === this.loopOf.get(other);
  }

  /** The sides of the `when`s on which `from` leads to each consumer, by way of those that are passed. */
  sidesBelow(from: Node, isPassed: (consumer: Consumer) => boolean): (consumer: Consumer) => Sides<Node> {
    if (this.wiring.levels.conditions.length === 0) return () => everywhere;
    const opened = new Map<Consumer, Sides<Node>>();
    // What an opened scope leads to may open further scopes.
    for (;;) {
      const starts = [...opened].flatMap(([{ edges }, sides]) => edges.map((edge): Reach => reachOf(edge, sides)));
      const reached = sidesReaching([[from, everywhere], ...starts], (node) => (isPassed(node) ? node.edges : []));
      const before = new Map(opened);
      for (const [consumer, sides] of [...reached, ...before])
        if (isPassed(consumer)) noteOpened(consumer, sides, opened);
      if ([...opened].every(([scope, sides]) => before.get(scope) === sides))
        return (consumer) => (isNode(consumer) ? reached.get(consumer) : opened.get(consumer)) ?? [];
    }
  }
}

function noteOpened(consumer: Consumer, sides: Sides<Node>, opened: Map<Consumer, Sides<Node>>): void {
  const note = (scope: Scope, where: Sides<Node>) => {
    if (where.length > 0) opened.set(scope, widened(opened.get(scope) ?? [], where));
  };
  for (const supply of consumer.supplies) {
    walkSupply(supply, (part, _, guards) => part.kind === "opener" && note(part.scope, narrowed(sides, guards)));
  }
  if (!isNode(consumer)) for (const child of consumer.children) note(child, sides);
}
