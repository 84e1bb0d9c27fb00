import type { Code } from "../code.js";
import type { Catalog, TypeRef } from "../declarations.js";
import { append } from "../traversal.js";
import type { Node, Scope } from "../wiring.js";

interface Claim {
  readonly root: string;
  readonly node: Node;
  readonly value: Code;
}

/**
 * The classes that `resolve` takes: that of a root's type, or else of its provider.
 * A class that stands for two different instances is left out, rather than guessed at.
 */
export function rootClassesOf(scope: Scope, catalog: Catalog): Claim[] {
  const declared = new Map<string, Claim[]>();
  const provided = new Map<string, Claim[]>();
  for (const supply of scope.supplies) {
    if (supply.kind !== "node") continue;
    const { node, need } = supply;
    const claim = (claims: Map<string, Claim[]>, type: TypeRef): void => {
      const value = catalog.classValue(type, node.source);
      if (value) append(claims, type.family, { root: need.name, node, value });
    };
    claim(declared, need.type);
    if (node.source.construction.kind === "new") claim(provided, node.source.type);
  }
  return [...new Map([...provided, ...declared]).values()].flatMap(([first, ...rest]) =>
    first && rest.every(({ node }) => node === first.node) ? [first] : [],
  );
}
