// When each node is built, and what has to be waited for.
import {
  type Edge,
  isAsyncDeferral,
  isEager,
  isNode,
  isReleasedAsync,
  isUnasked,
  isWithin,
  type Node,
  type Scope,
} from "../data/nodes.js";
import { findSupplies } from "../data/supplies.js";
import { reachable, reaching } from "../data/traversal.js";
import type { Wiring } from "../wiring.js";

export const eagerTargets = ({ edges }: Pick<Node, "edges">): Node[] => edges.filter(isEager).map((edge) => edge.to);

/** Whether the edge is read where nothing can be awaited: by a root, or by a sync thunk or factory. */
export function isSyncUse(edge: Edge): boolean {
  const deferral = edge.through.at(-1);
  return deferral ? !isAsyncDeferral(deferral) : !isNode(edge.from) && !isUnasked(edge);
}

/** What the owner builds though nothing may ask for it, in the order of the spec. */
export function eagerNodesOf(scope: Scope): Node[] {
  const nodes = findSupplies(scope.eager, "node").map(({ node }) => node);
  // The condition of an outer `when` only decides what is eager here.
  return [...new Set(nodes.filter(({ owner }) => owner === scope))];
}

export class Timing {
  /** What the roots need without a thunk between. The container builds its share at start, a scope only its tasks. */
  readonly rooted: ReadonlySet<Node>;
  /** The async nodes, and those that must wait for an async transient of their own. */
  readonly tasks: ReadonlySet<Node>;
  /** The tasks and all that needs one. */
  readonly waiting: ReadonlySet<Node>;
  private readonly asyncOwners = new Set<Scope>();
  private readonly startingOwners = new Set<Scope>();

  constructor({ nodes, scopes, hooks }: Wiring) {
    const sections = nodes.filter((node) => node.source.construction.kind === "options");
    this.rooted = reachable([...scopes.flatMap(eagerTargets), ...sections], eagerTargets);
    const async = nodes.filter((node) => node.source.async);
    this.tasks = reaching(async, nodes, (node) => eagerTargets(node).filter((to) => to.lifetime === "transient"));
    this.waiting = reaching(async, nodes, eagerTargets);

    const waitsLater = ({ edges }: Pick<Node, "edges">) =>
      edges.some(({ through, to }) => through.some(isAsyncDeferral) && this.waiting.has(to));
    const owners = [
      ...nodes
        .filter((node) => this.tasks.has(node) || isReleasedAsync(node) || waitsLater(node))
        .map((node) => node.owner),
      ...scopes.filter(waitsLater),
      ...hooks.filter((hook) => hook.async).map(({ node }) => node.owner),
    ];
    for (const owner of new Set(owners)) {
      for (const scope of scopes) if (isWithin(owner, scope)) this.asyncOwners.add(scope);
    }
    for (const node of this.tasks) if (this.isStartTask(node)) this.startingOwners.add(node.owner);
    for (const scope of scopes)
      if (eagerNodesOf(scope).some((node) => this.tasks.has(node))) this.startingOwners.add(scope);
  }

  /** Whether its owner waits for it at start, so that it is there for any sync use afterwards. */
  isStartTask(node: Node): boolean {
    return this.tasks.has(node) && this.rooted.has(node) && node.lifetime !== "transient";
  }

  hasStartTasks(scope: Scope): boolean {
    return this.startingOwners.has(scope);
  }

  /** Whether anything in the owner, or in a scope inside it, is async. */
  isAsyncOwner(scope: Scope): boolean {
    return this.asyncOwners.has(scope);
  }

  /** The nearest tasks among the nodes and what they need. */
  frontier(nodes: readonly Node[]): Node[] {
    const starts = nodes.filter((node) => this.waiting.has(node));
    const next = (node: Node) => (this.tasks.has(node) ? [] : eagerTargets(node).filter((to) => this.waiting.has(to)));
    return [...reachable(starts, next)].filter((node) => this.tasks.has(node));
  }
}
