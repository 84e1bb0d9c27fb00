import { stepOf, type Diagram, type DiagramNode, type Edge } from "./diagram.js";

const stepsAtEachEnd = 8;

/** Returns a function that gives the steps of a shortest path from a root to a node, or none if no root reaches it. */
export function pathFinder({ nodes }: Diagram): (node: DiagramNode) => string[] {
  const arrivals = new Map<DiagramNode, Edge | undefined>();
  for (const node of nodes) if (node.kind === "owner") arrivals.set(node, undefined);
  // A Map's iterator also visits what is added on the way, which makes it the queue.
  for (const node of arrivals.keys()) {
    for (const edge of node.outgoing) if (!arrivals.has(edge.to)) arrivals.set(edge.to, edge);
  }
  return (node) => {
    const steps: string[] = [];
    for (let edge = arrivals.get(node); edge; edge = arrivals.get(edge.from)) steps.push(stepOf(edge.from, edge.need));
    steps.reverse();
    const skipped = steps.length - 2 * stepsAtEachEnd;
    if (skipped > 1) steps.splice(stepsAtEachEnd, skipped, `… ${skipped} more …`);
    return steps;
  };
}
