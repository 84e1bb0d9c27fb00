import { distinctBy } from "../../distinct-by.js";
import type { Provider } from "../data/entries.js";
import { type Need, slotsOf } from "../data/needs.js";
import { isNode, type Listing, type Node } from "../data/nodes.js";
import type { Source } from "../data/sources.js";
import type { TypeRef } from "../data/types.js";
import { boundSlots } from "../data/uses.js";
import { groupsAround } from "../lower/levels.js";
import { servedTypes, sourceServing } from "../data/serving.js";
import { applies, type Search } from "./search.js";

interface Wrapping {
  readonly source: Source;
  readonly need: Need;
}

/** The node inside its decorators. A decorator of `Repo` also stands between `Repo` and a need for what that extends. */
export function decorated(node: Node, asked: TypeRef, search: Search): Node {
  if (!search.levels.all.some((level) => level.decorators.length > 0)) return node;
  const levels = new Set([...groupsAround(node.home), ...search.visible]);
  // A decorator that wrapped what it is built from would need itself.
  const asking = isNode(search.consumer) && !search.deferred ? search.consumer.provider : undefined;
  const listings = [...levels]
    .flatMap((level) => level.decorators)
    .filter(({ provider }) => provider !== asking)
    .sort((a, b) => a.order - b.order);
  const served = node.provider ? servedTypes(node.provider, node.source) : [node.source.type, ...node.source.inherits];
  const narrower = served.filter((type) => type.key !== asked.key && search.catalog.declares(type, asked));

  // What wraps a narrower type goes inside: a decorator of the wider one could not be wrapped as the narrower.
  let outermost = node;
  for (const type of [...narrower, asked]) {
    const fitting = listings.filter((each) => wrappingOf(each, type, search) && applies(each, search));
    for (const each of distinctBy(fitting, ({ identity }) => identity)) {
      const wrapping = wrappingOf(each, type, search);
      const fits =
        outermost === node || [outermost.source.type, ...outermost.source.inherits].some(({ key }) => key === type.key);
      if (wrapping && fits) outermost = search.nodes.decorator(each, wrapping.source, wrapping.need, outermost);
    }
  }
  return outermost;
}

/** A decorator in reach that wraps the type. */
export function decoratorOf(type: TypeRef, search: Search): Listing | undefined {
  return search.visible.flatMap((level) => level.decorators).find((each) => wrappingOf(each, type, search));
}

function wrappingOf(decorator: Listing, type: TypeRef, search: Search): Wrapping | undefined {
  const source = type.nameOnly ? undefined : sourceServing(decorator.provider, type, search.catalog);
  const need = source && freeNeeds(decorator.provider, source).find((each) => each.type.key === type.key);
  return source && need && { source, need };
}

/** The needs that could take what a decorator wraps. */
export function freeNeeds(provider: Provider, source: Source): Need[] {
  const bound = boundSlots(provider, source);
  return slotsOf(source.needs).filter((need) => !bound.has(need));
}
