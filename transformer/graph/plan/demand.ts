// On which sides of the `when`s each node is needed, and on which its owner builds it at start.
import { type Edge, isBinding, isEager, isUnasked, type Node } from "../data/nodes.js";
import { reaching } from "../data/traversal.js";
import type { Wiring } from "../wiring.js";
import { certainIn, possibleIn, type Reach, reachOf, sidesNeeding, sidesReaching } from "../data/reach.js";
import { everywhere, isEverywhere, type Sides, widened } from "../data/sides.js";
import { isSyncUse, type Timing } from "./timing.js";

const eagerEdges = ({ edges }: Node): Edge[] => edges.filter(isEager);
const isTransient = ({ lifetime }: Node) => lifetime === "transient";

export class Demand {
  /** All unset for a container without a `when` or `onDemand()`. */
  private readonly needed: ReadonlyMap<Node, Sides<Node>> | undefined;
  private readonly rooted: ReadonlyMap<Node, Sides<Node>> | undefined;
  /** What sync thunks and factories lead to. Its async part has to be ready, since they cannot wait. */
  private readonly usedSync: ReadonlyMap<Node, Sides<Node>> | undefined;
  /** Under `onDemand()`: the only nodes that start-up builds. */
  private readonly started: ReadonlyMap<Node, Sides<Node>> | undefined;
  /** The transients that have a hook, and the nodes that hold one. A hook misses what is built after the start. */
  private readonly holders: ReadonlySet<Node> = new Set();

  constructor(
    wiring: Wiring,
    private readonly timing: Timing,
  ) {
    const { scopes, nodes, levels } = wiring;
    if (levels.conditions.length === 0 && !levels.isOnDemand) return;
    const hooked = wiring.hooks.flatMap(({ targets = [] }) => targets.filter(isTransient));
    this.holders = reaching(hooked, nodes, ({ edges }) =>
      edges
        .filter(isBinding)
        .map(({ to }) => to)
        .filter(isTransient),
    );
    const needed = (this.needed = sidesNeeding(scopes));
    const roots = scopes.flatMap(({ edges }) => edges.filter(isEager).map((edge) => reachOf(edge)));
    const sections = [...needed].filter(([node]) => node.source.construction.kind === "options");
    this.rooted = sidesReaching([...roots, ...sections], eagerEdges);
    const usesOf = (edges: readonly Edge[], sides: Sides<Node>): Reach[] =>
      edges.filter(isSyncUse).map((edge) => reachOf(edge, sides));
    this.usedSync = sidesReaching(
      [
        ...scopes.flatMap(({ edges }) => usesOf(edges, everywhere)),
        ...nodes.flatMap((node) => usesOf(node.edges, needed.get(node) ?? [])),
      ],
      eagerEdges,
    );
    if (levels.isOnDemand) this.started = sidesReaching([...this.startsOnDemand(wiring), ...sections], eagerEdges);
  }

  /** What cannot wait for its first use: it is eager, has a hook, is async, or holds a transient that has a hook. */
  private startsOnDemand({ levels, nodes }: Wiring): Reach[] {
    const { scope } = levels.container;
    const shared = nodes.filter((node) => node.owner === scope && !isTransient(node) && this.timing.rooted.has(node));
    return [
      ...scope.edges.filter(isUnasked).map((edge) => reachOf(edge)),
      ...shared
        .filter((node) => this.timing.tasks.has(node) || this.holders.has(node))
        .map((node): Reach => [node, this.atStart(node)]),
    ];
  }

  isAlwaysNeeded(node: Node): boolean {
    return !this.needed || isEverywhere(this.needed.get(node));
  }

  /** For a node that is rooted. Under a `when` of a scope inside, only what is async or holds a hook's target is built ahead. */
  atStart(node: Node): Sides<Node> {
    if (node.lifetime === "transient") return this.unasked(node);
    if (!this.rooted) return everywhere;
    if (this.holders.has(node) && !this.timing.tasks.has(node))
      return possibleIn(node.owner, this.rooted.get(node) ?? []);
    if (!this.timing.tasks.has(node)) return certainIn(node.owner, (this.started ?? this.rooted).get(node) ?? []);
    return possibleIn(node.owner, widened(this.rooted.get(node) ?? [], this.usedSync?.get(node) ?? []));
  }

  /** The sides on which the node is eager. */
  unasked(node: Node): Sides<Node> {
    if (!this.rooted) return everywhere;
    const edges = node.owner.edges.filter((edge) => edge.to === node && isUnasked(edge));
    return widened(
      [],
      edges.map(({ guards }) => guards),
    );
  }
}
