import { stepOf, type Diagram, type DiagramNode, type Edge } from "./diagram.js";

const stepsAtEachEnd = 8;

/**
 * Returns a function that gives the edges of a shortest path to a node: from a root, or else from a provider that
 * needs no root. There are none if nothing leads to it.
 */
export function pathFinder({ nodes }: Diagram): (node: DiagramNode) => Edge[] {
  const arrivals = new Map<DiagramNode, Edge | undefined>();
  for (const starts of [nodes.filter((node) => node.kind === "owner"), nodes.filter(isUnasked)]) {
    const queue = starts.filter((node) => !arrivals.has(node));
    for (const node of queue) arrivals.set(node, undefined);
    // An array's iterator also visits what is added on the way.
    for (const node of queue) {
      for (const edge of node.outgoing) {
        if (arrivals.has(edge.to)) continue;
        arrivals.set(edge.to, edge);
        queue.push(edge.to);
      }
    }
  }
  return (node) => {
    const edges: Edge[] = [];
    for (let edge = arrivals.get(node); edge; edge = arrivals.get(edge.from)) edges.push(edge);
    return edges.reverse();
  };
}

/** Without the middle of a long path. */
export function stepsOf(path: readonly Edge[]): string[] {
  const steps = path.map(({ from, need }) => stepOf(from, need));
  const skipped = steps.length - 2 * stepsAtEachEnd;
  if (skipped > 1) steps.splice(stepsAtEachEnd, skipped, `… ${skipped} more …`);
  return steps;
}

/** Whether its owner builds, calls or hands it out though no root asks for it. */
export function isUnasked({ provider }: DiagramNode): boolean {
  return (
    provider !== undefined &&
    (provider.eager ?? provider.hook ?? provider.condition ?? provider.resolvable) !== undefined
  );
}
