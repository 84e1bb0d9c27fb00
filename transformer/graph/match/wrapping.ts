// Which decorators can go around an instance, and in what order.
import type { Catalog } from "../data/catalog.js";
import type { Row } from "../data/listings.js";
import type { Need } from "../data/needs.js";
import type { Node } from "../data/nodes.js";
import { servedTypes, sourceServing } from "../data/serving.js";
import type { Source } from "../data/sources.js";
import type { TypeRef } from "../data/types.js";
import { freeNeeds } from "../data/uses.js";

/** A decorator as it wraps one type. `need` takes the wrapped instance. */
export interface Wrapping {
  readonly row: Row;
  readonly source: Source;
  readonly need: Need;
}

export function wrappingOf(row: Row, type: TypeRef, catalog: Catalog): Wrapping | undefined {
  const source = type.nameOnly ? undefined : sourceServing(row.provider, type, catalog);
  const need = source && freeNeeds(row.provider, source).find((each) => each.type.key === type.key);
  return source && need && { row, source, need };
}

export function typesServedBy({ provider, source }: Node): TypeRef[] {
  return provider ? servedTypes(provider, source) : [source.type, ...source.inherits];
}

/**
 * The decorators between the node and a need for `asked`, innermost first, each once. A decorator of `Repo` also stands
 * before a need for what `Repo` extends, and inside those of that wider type, which could not be wrapped as a `Repo`.
 */
export function chainOf(
  node: Node,
  asked: TypeRef,
  rows: readonly Row[],
  catalog: Catalog,
  isThere: (row: Row) => boolean,
): Wrapping[] {
  const narrower = typesServedBy(node).filter((type) => type.key !== asked.key && catalog.declares(type, asked));
  const chain = new Map<string, Wrapping>();
  let outermost: Source | undefined;
  for (const type of [...narrower, asked]) {
    for (const row of rows) {
      const fits = !outermost || [outermost.type, ...outermost.inherits].some(({ key }) => key === type.key);
      const wrapping = fits && !chain.has(row.identity) ? wrappingOf(row, type, catalog) : undefined;
      if (!wrapping || !isThere(row)) continue;
      chain.set(row.identity, wrapping);
      outermost = wrapping.source;
    }
  }
  return [...chain.values()];
}
