import { text } from "../../diagnostics/diagnostic.js";
import { anyKey, type Need, type Shape, type TypeRef } from "../declarations.js";
import type { Level } from "../levels.js";
import { type Candidate, distinctCandidates, fitsIfNullish } from "../serving.js";
import { isNode, type Item, type Supply } from "../wiring.js";
import { ambiguous, mention } from "./ambiguous.js";
import { provideListed } from "./provide.js";
import { isConsumer, type Search } from "./search.js";

interface Member extends Candidate {
  readonly level: Level;
  readonly served: TypeRef;
}

export function collectionOf(need: Need, shape: Extract<Shape, { kind: "collection" }>, search: Search): Supply {
  const { consumer, visible } = search;
  const levels = shape.local && isNode(consumer) ? [consumer.home] : visible.toReversed();
  const all = levels.flatMap((level) => membersIn(level, shape.element, search));
  const members = distinctCandidates(all).filter(({ listing }) => !isConsumer(search, listing.identity));

  const byKey = new Map<string, Member>();
  let unnamed = 0;
  for (const member of members) {
    const key = (shape.as === "array" ? undefined : member.listing.name) ?? `${need.name}_${unnamed++}`;
    const rival = byKey.get(key);
    if (rival?.level === member.level) {
      const what = `providers of ${shape.element.label} have the key "${key}"`;
      return ambiguous(need, what, [rival, member].map(mention), text`give each a name of its own`, search);
    }
    // As with any name, the nearer level wins.
    byKey.set(key, member);
  }
  const items = [...byKey].map(([key, member]): Item => ({
    key,
    supply: provideListed(need, member, "collection", search, member.served),
  }));
  return { kind: "collection", need, as: shape.as, items };
}

function membersIn(level: Level, element: TypeRef, search: Search): Member[] {
  const index = search.levels.index(level);
  const types = element.typeArguments.includes(anyKey)
    ? new Map(
        index.instantiations(element).flatMap((type) => (matchesWildcards(type, element) ? [[type.key, type]] : [])),
      )
    : new Map([[element.key, element]]);
  return [...types.values()]
    .flatMap((served) => index.serving(served).map((candidate) => ({ ...candidate, level, served })))
    .filter(({ source }) => fitsIfNullish(source.type, element))
    .sort((a, b) => a.listing.order - b.listing.order);
}

function matchesWildcards(type: TypeRef, element: TypeRef): boolean {
  return element.typeArguments.every((key, index) => key === anyKey || key === type.typeArguments[index]);
}
