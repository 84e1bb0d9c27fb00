// What each task, and each async thunk or factory, has to wait for.
import {
  type Consumer,
  type Edge,
  isAsyncDeferral,
  isEager,
  isNode,
  isUnasked,
  isWithin,
  type Node,
} from "../data/nodes.js";
import { edgesOf, isDeferral, walkSupply } from "../data/supplies.js";
import { reachable } from "../data/traversal.js";
import type { Leads } from "./leads.js";
import { possibleIn, type Reach, reachOf, sidesReaching } from "../data/reach.js";
import { everywhere, type Sides, widened } from "../data/sides.js";
import { eagerTargets, isSyncUse, type Timing } from "./timing.js";

/** A sync node that needs more tasks than this gets a gate, so that its consumers need not each list them all. */
const mostListed = 8;

export class Waits {
  /** The nodes that stand for the tasks that they need. */
  private readonly hubs = new Set<Node>();
  private readonly gates: ReadonlySet<Node>;

  /** `isShared` tells the tasks that are built once for all their consumers. */
  constructor(
    private readonly leads: Leads,
    private readonly timing: Timing,
    private readonly isShared: (node: Node) => boolean,
    tasks: readonly Node[],
  ) {
    this.findHubs();
    const hubsUnder = (edges: readonly Edge[]) =>
      this.before(edges)
        .map(([node]) => node)
        .filter((node) => this.hubs.has(node));
    const waited =
      this.hubs.size === 0 ? [] : [...tasks.map(({ edges }) => edges), ...leads.consumers.flatMap(deferredEdgesOf)];
    this.gates = reachable(waited.flatMap(hubsUnder), ({ edges }) => hubsUnder(edges));
  }

  /** Whether there is a task that does nothing but wait for all that the node needs. */
  hasGate(node: Node): boolean {
    return this.gates.has(node);
  }

  /** The shared tasks and the gates to wait for before building on these edges. */
  before(edges: readonly Edge[]): Reach[] {
    return this.nearest(
      edges.filter(isEager).map((edge) => reachOf(edge)),
      this.hubs,
    );
  }

  /** The shared tasks to wait for before a condition can be read. */
  beforeCondition(condition: Node): Reach[] {
    const own = this.nearest([[condition, everywhere]]);
    return this.isShared(condition) ? own : merged([...own, ...this.usedWhileBuilding(condition)]);
  }

  of(task: Node): Reach[] {
    return merged([...this.before(task.edges), ...this.usedWhileBuilding(task)]);
  }

  /** The tasks that the sync thunks and openers below a node need, since a constructor may call them. */
  private usedWhileBuilding(task: Node): Reach[] {
    const { leads, timing } = this;
    // Any other shared task does its own waiting.
    const isPassed = (consumer: Consumer) =>
      consumer === task || !isNode(consumer) || !this.isShared(consumer) || !isWithin(task.owner, consumer.owner);
    const passed = [
      ...reachable<Consumer>([task], (consumer) => (isPassed(consumer) ? leads.next(consumer) : [])),
    ].filter(isPassed);
    const sidesOf = leads.sidesBelow(task, isPassed);
    const usedLater = passed.flatMap((consumer) =>
      consumer.edges
        .filter((edge) => isSyncUse(edge) || isUnasked(edge))
        .map((edge) => reachOf(edge, sidesOf(consumer))),
    );
    const isOutsideLoop = (other: Node) => !leads.areInOneLoop(task, other);
    return this.nearest(usedLater)
      .filter(([other]) => !isPassed(other) && timing.isStartTask(other) && isOutsideLoop(other))
      .map(([other, sides]): Reach => [
        other,
        possibleIn(task.owner, sides).filter((guards) => guards.every(({ condition }) => isOutsideLoop(condition))),
      ]);
  }

  private findHubs(): void {
    const { waiting, tasks } = this.timing;
    const listedFor = new Map<Node, readonly Node[]>();
    for (const node of this.leads.ordered.filter((each) => waiting.has(each))) {
      const listed = tasks.has(node) ? [] : [...new Set(eagerTargets(node).flatMap((to) => listedFor.get(to) ?? []))];
      if (listed.length > mostListed) this.hubs.add(node);
      listedFor.set(node, this.hubs.has(node) || this.isShared(node) ? [node] : listed);
    }
  }

  private nearest(starts: readonly Reach[], hubs?: ReadonlySet<Node>): Reach[] {
    const { tasks, waiting } = this.timing;
    const next = (node: Node) =>
      tasks.has(node) || hubs?.has(node) ? [] : node.edges.filter((edge) => isEager(edge) && waiting.has(edge.to));
    const reached = sidesReaching(
      starts.filter(([node]) => waiting.has(node)),
      next,
    );
    return [...reached].filter(([node]) => this.isShared(node) || hubs?.has(node));
  }
}

function merged(reaches: readonly Reach[]): Reach[] {
  const waits = new Map<Node, Sides<Node>>();
  for (const [node, sides] of reaches) waits.set(node, widened(waits.get(node) ?? [], sides));
  return [...waits];
}

/** For each async thunk, factory and promise of the consumer, the edges to what it gives. */
function deferredEdgesOf(consumer: Consumer): Edge[][] {
  const deferred: Edge[][] = [];
  for (const supply of consumer.supplies) {
    walkSupply(supply, (part) => {
      if (isDeferral(part) && isAsyncDeferral(part)) deferred.push(edgesOf(consumer, [part.inner]));
    });
  }
  return deferred;
}
