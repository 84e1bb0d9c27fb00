// Looks at a matched graph for what matching should have known. Each function tells whether it found anything new.
import { type Edge, isBinding, isCondition, type Node, undecorated } from "../data/nodes.js";
import { possibleIn, reachOf, sidesNeeding, sidesReaching } from "../data/reach.js";
import { patternOf } from "../data/serving.js";
import { isEverywhere, type Sides } from "../data/sides.js";
import { components, groupBy } from "../data/traversal.js";
import { typeParameterFamily } from "../data/types.js";
import type { Levels } from "../lower/levels.js";
import type { Nodes } from "./node-table.js";

const bindingEdges = ({ edges }: Node): Edge[] => edges.filter(isBinding);

/** The sets of nodes that need each other in a circle. */
export function circlesOf(reached: readonly Node[]): Node[][] {
  const targets = (node: Node) => bindingEdges(node).map(({ to }) => to);
  return components(reached, targets).filter(([first, other]) => other || (first && targets(first).includes(first)));
}

/** A decorator does not wrap what it needs itself, and a condition does not see a decorator that waits for it. */
export function reviewDecorators(reached: readonly Node[], levels: Levels, nodes: Nodes): boolean {
  if (levels.decorators.length === 0) return false;
  const wrapsAnything = ({ wraps, provider }: Node) =>
    wraps && provider && patternOf(provider).type.family === typeParameterFamily;
  if (keepAway(reached.filter(wrapsAnything), "instance", nodes)) return true;
  const circles = circlesOf(reached);
  const isNew = circles.map((circle) => {
    const decorators = circle.filter(({ wraps }) => wraps);
    return noteConditions(circle, nodes) || keepAway(decorators, "consumer", nodes, new Set(circle));
  });
  return isNew.includes(true);
}

/** A provider has to be sound only on the sides where something needs it. */
export function reviewSides(levels: Levels, nodes: Nodes): boolean {
  const { neededOn } = nodes.hindsight;
  if (levels.conditions.length === 0 || neededOn.size > 0) return false;
  for (const [node, sides] of sidesNeeding(levels.scopes)) {
    const decidable = possibleIn(node.owner, sides);
    if (!isEverywhere(decidable)) neededOn.set(node.key, nodes.asListed(decidable));
  }
  return neededOn.size > 0;
}

function noteConditions(circle: readonly Node[], nodes: Nodes): boolean {
  const { circles } = nodes.hindsight;
  const conditions = circle.filter(isCondition).map((node) => nodes.listingOfCondition(node));
  const unknown = conditions.filter(({ provider }) =>
    conditions.some((each) => !circles.get(provider)?.includes(each)),
  );
  for (const { provider } of unknown) circles.set(provider, [...(circles.get(provider) ?? []), ...conditions]);
  return unknown.length > 0;
}

/** Keeps each decorator away from all that its own needs lead to, within `among` if that is given. */
function keepAway(
  decorators: readonly Node[],
  from: "consumer" | "instance",
  nodes: Nodes,
  among?: ReadonlySet<Node>,
): boolean {
  const next = (node: Node) => bindingEdges(node).filter(({ to }) => !among || among.has(to));
  const wrapped = new Set(decorators.map(undecorated));
  let isNew = false;
  for (const alike of groupBy(decorators, ({ provider }) => provider?.id)) {
    const provider = alike[0]?.provider;
    const needs = alike.flatMap(next).filter(({ supply }) => supply.rule !== "decorated");
    const needed = sidesReaching(
      needs.map((edge) => reachOf(edge)),
      next,
    );
    const keep = (node: Node, sides: Sides<Node>) =>
      provider && nodes.hindsight.keepAway(provider, from, node, nodes.asListed(possibleIn(node.owner, sides)));
    for (const [node, sides] of needed) if ((among || wrapped.has(node)) && keep(node, sides)) isNew = true;
  }
  return isNew;
}
