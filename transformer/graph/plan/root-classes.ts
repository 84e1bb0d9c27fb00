import type { Code } from "../data/code.js";
import type { Levels } from "../lower/levels.js";
import { append } from "../data/traversal.js";
import type { Node, Scope, Supply } from "../data/nodes.js";
import type { TypeRef } from "../data/types.js";

export interface RootClass {
  readonly root: string;
  readonly node: Node;
  readonly value: Code;
}

/**
 * The classes that `resolve` takes: that of a root's type, or else of its provider, if that is the same on every side.
 * A class that stands for two different instances, named ones aside, is left out, rather than guessed at.
 * So is one that is listed `.resolvable()`.
 */
export function rootClassesOf(scope: Scope, levels: Levels): RootClass[] {
  const declared = new Map<string, RootClass[]>();
  const provided = new Map<string, RootClass[]>();
  for (const supply of scope.supplies) {
    const nodes = nodesOnEachSide(supply);
    const [node] = nodes;
    if (!node || nodes.includes(undefined)) continue;
    const { need } = supply;
    const claim = (claims: Map<string, RootClass[]>, type: TypeRef): void => {
      // What an override replaces is not imported, not even to be asked for.
      const value = levels.catalog.classValue(
        type,
        node.source,
        node.provider !== undefined && levels.isOverride(node.provider),
      );
      if (value) append(claims, type.family, { root: need.name, node, value });
    };
    claim(declared, need.type);
    const { family } = node.source.type;
    const isOneClass = nodes.every(
      (each) => each?.source.construction.kind === "new" && each.source.type.family === family,
    );
    if (isOneClass) claim(provided, node.source.type);
  }
  const resolvable = new Set(scope.resolvable.map(({ supply }) => supply.need.type.family));
  return [...new Map([...provided, ...declared])].flatMap(([family, claims]) => {
    if (resolvable.has(family)) return [];
    const unnamed = claims.filter(({ node }) => !node.provider?.byNameOnly);
    const [first, ...rest] = unnamed.length > 0 ? unnamed : claims;
    return first && rest.every(({ node }) => node === first.node) ? [first] : [];
  });
}

/** The node that a root gets on each side of its `when`s. It is unset on a side where the root gets anything else. */
function nodesOnEachSide(supply: Supply): (Node | undefined)[] {
  if (supply.kind === "choice") return [supply.ifTrue, supply.ifFalse].flatMap(nodesOnEachSide);
  return [supply.kind === "node" ? supply.node : undefined];
}
