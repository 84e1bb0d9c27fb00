// What a function provider could hand on as its own, though its owner must not release it.
import { type Edge, isDisposable, type Node } from "../data/nodes.js";
import { findSupplies, givenNodes } from "../data/supplies.js";
import { append, reachable } from "../data/traversal.js";
import { takesAnything, type TypeRef } from "../data/types.js";
import type { Wiring } from "../wiring.js";

export interface LoanPlan {
  /** The nodes whose result may be an instance that something else owns. */
  readonly adopters: ReadonlySet<Node>;
  /** The nodes whose instances an adopter could return. */
  readonly borrowed: ReadonlySet<Node>;
  /** The nodes whose members or elements an adopter could return. */
  readonly lent: ReadonlySet<Node>;
  /** The uses at which the same holds for a test's replacement. */
  readonly lentIfReplaced: ReadonlySet<Edge>;
  /** The adopters that could return such a member or element. */
  readonly partTakers: ReadonlySet<Node>;
}

const targets = (node: Node): Node[] => node.edges.map((edge) => edge.to);

export function planLoans({ nodes, spec, levels: { catalog } }: Wiring): LoanPlan {
  const adopters = nodes.filter(isAdopter);
  const below = [...reachable(adopters, targets)];
  const consumers = new Map<Node, Node[]>();
  for (const node of below) for (const target of targets(node)) append(consumers, target, node);
  const consumersOf = (node: Node) => consumers.get(node) ?? [];
  const hasParts = (type: TypeRef) => catalog.isCollection(type) || catalog.holdsDisposable(type);

  const takenApart = new Set(givenNodes(below.flatMap(({ supplies }) => findSupplies(supplies, "member"))));
  const isMadeForParts = (node: Node) =>
    node.lifetime !== "transient" && (takenApart.has(node) || catalog.isCollection(node.source.type));
  const wholes = below.filter((node) => (isGiven(node) || isMadeForParts(node)) && hasParts(node.source.type));
  const lent = new Set<Node>();
  const partTakers = new Set<Node>();
  for (const whole of wholes) {
    const takers = [...reachable([whole], consumersOf)].filter(
      (node) => isAdopter(node) && mustLeaveParts(node, whole) && catalog.mayHold(whole.source.type, node.source.type),
    );
    if (takers.length > 0) lent.add(whole);
    for (const taker of takers) partTakers.add(taker);
  }

  // Any provider may be replaced, and to compare each with each adopter would take quadratic time.
  const replaceable = spec.testing ? below.flatMap((node) => node.edges) : [];
  const lentIfReplaced = new Set(
    replaceable.filter(({ to, supply }) => hasParts(to.source.type) || hasParts(supply.asked)),
  );
  const takesReplacedParts = (node: Node) => node.edges.some((edge) => lentIfReplaced.has(edge));
  for (const node of reachable(below.filter(takesReplacedParts), consumersOf))
    if (isAdopter(node)) partTakers.add(node);

  return { adopters: new Set(adopters), borrowed: new Set(below.filter(isGiven)), lent, lentIfReplaced, partTakers };
}

/** A `.disposeWith` runs even on an instance that something else owns. */
function isAdopter(node: Node): boolean {
  return isDisposable(node) && node.source.construction.kind === "call" && !node.provider?.disposeWith;
}

/** Whether the instance is one that no owner may release: it was there already, or the spec says so. */
function isGiven(node: Node): boolean {
  const { construction, type } = node.source;
  if (type.nameOnly && !takesAnything(type)) return false;
  if (construction.kind === "binder" || construction.kind === "switch") return false;
  if (construction.kind !== "new" && construction.kind !== "call") return true;
  return node.provider?.disposeWith === false;
}

/**
 * A part of what the adopter's own owner has built is left to the adopter, unless the whole has a disposer:
 * the two end together, and nothing else would release it.
 */
function mustLeaveParts(adopter: Node, whole: Node): boolean {
  return adopter !== whole && (isGiven(whole) || isDisposable(whole) || whole.owner !== adopter.owner);
}
