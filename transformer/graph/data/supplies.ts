import type { Need } from "./needs.js";
import type { Consumer, Deferral, Edge, Node, Supply, SupplyOf } from "./nodes.js";
import type { Guard } from "./sides.js";

export function partsOf(supply: Supply): readonly Supply[] {
  switch (supply.kind) {
    case "collection":
      return supply.items.map((item) => item.supply);
    case "object":
      return supply.members;
    case "thunk":
    case "promise":
    case "factory":
    case "member":
      return [supply.inner];
    case "choice":
      return [supply.condition, supply.ifTrue, supply.ifFalse];
    case "node":
    case "literal":
    case "omitted":
    case "absent":
    case "signal":
    case "argument":
    case "opener":
    case "missing":
      return [];
  }
}

export function isDeferral(supply: Supply): supply is Deferral {
  return supply.kind === "thunk" || supply.kind === "promise" || supply.kind === "factory";
}

/** Calls `visit` for the supply and each of its parts, with the deferrals and the sides of choices around that part. */
export function walkSupply(
  supply: Supply,
  visit: (part: Supply, through: readonly Deferral[], guards: readonly Guard<Node>[]) => void,
  through: readonly Deferral[] = [],
  guards: readonly Guard<Node>[] = [],
): void {
  visit(supply, through, guards);
  if (supply.kind === "node") return;
  if (supply.kind === "choice") {
    const { condition, ifTrue, ifFalse } = supply;
    visit(condition, through, guards);
    walkSupply(ifTrue, visit, through, [...guards, { condition: condition.node, side: true }]);
    return walkSupply(ifFalse, visit, through, [...guards, { condition: condition.node, side: false }]);
  }
  const inside = isDeferral(supply) ? [...through, supply] : through;
  for (const part of partsOf(supply)) walkSupply(part, visit, inside, guards);
}

/** The nodes that the supplies give, without those that only decide between them. */
export function givenNodes(supplies: readonly Supply[]): Node[] {
  return findSupplies(supplies, "node").flatMap(({ node, rule }) => (rule === "condition" ? [] : [node]));
}

export function findSupplies<Kind extends Supply["kind"]>(supplies: readonly Supply[], kind: Kind): SupplyOf<Kind>[] {
  const found: SupplyOf<Kind>[] = [];
  const visit = (part: Supply): void => {
    if (part.kind === kind) found.push(part as SupplyOf<Kind>);
  };
  for (const supply of supplies) walkSupply(supply, visit);
  return found;
}

export function edgesOf(from: Consumer, supplies: readonly Supply[], needs?: readonly Need[]): Edge[] {
  const edges: Edge[] = [];
  supplies.forEach((supply, index) => {
    const need = needs?.[index] ?? supply.need;
    walkSupply(supply, (part, through, guards) => {
      if (part.kind === "node") edges.push({ from, to: part.node, supply: part, need, through, guards });
    });
  });
  return edges;
}
