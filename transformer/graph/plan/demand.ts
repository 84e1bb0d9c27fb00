// On which sides of the `when`s each node is needed, and on which its owner builds it at start.
import { type Edge, isEager, isUnasked, type Node } from "../data/nodes.js";
import type { Wiring } from "../wiring.js";
import { certainIn, possibleIn, type Reach, reachOf, sidesNeeding, sidesReaching } from "../data/reach.js";
import { everywhere, isEverywhere, type Sides, widened } from "../data/sides.js";
import { isSyncUse, type Timing } from "./timing.js";

const eagerEdges = ({ edges }: Node): Edge[] => edges.filter(isEager);

export class Demand {
  /** All unset for a container without a `when`. */
  private readonly needed: ReadonlyMap<Node, Sides<Node>> | undefined;
  private readonly rooted: ReadonlyMap<Node, Sides<Node>> | undefined;
  /** What sync thunks and factories lead to. Its async part has to be ready, since they cannot wait. */
  private readonly usedSync: ReadonlyMap<Node, Sides<Node>> | undefined;

  constructor(
    wiring: Wiring,
    private readonly timing: Timing,
  ) {
    const { scopes, nodes, levels } = wiring;
    if (levels.conditions.length === 0) return;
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
  }

  isAlwaysNeeded(node: Node): boolean {
    return !this.needed || isEverywhere(this.needed.get(node));
  }

  /** For a node that is rooted. Under a `when` of a scope inside, only what is async is built ahead. */
  atStart(node: Node): Sides<Node> {
    if (node.lifetime === "transient") return this.unasked(node);
    if (!this.rooted) return everywhere;
    const sides = this.rooted.get(node) ?? [];
    if (!this.timing.tasks.has(node)) return certainIn(node.owner, sides);
    return possibleIn(node.owner, widened(sides, this.usedSync?.get(node) ?? []));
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
