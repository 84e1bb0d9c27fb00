// Names for nodes that do not change when an unrelated provider comes or goes, as numbers would.
import { describeNeed } from "../data/paths.js";
import { type Node, undecorated } from "../data/nodes.js";
import { groupBy } from "../data/traversal.js";

type Trait = (node: Node) => string;

/** What may tell nodes apart, from the least likely to change to the most. */
const traits: readonly Trait[] = [
  ({ source }) => source.label,
  ({ name }) => name ?? "",
  ({ owner }) => (owner.parent ? owner.name : ""),
  ({ home }) => home.group?.name ?? "",
  (node) => (node.wraps ? undecorated(node).source.label : ""),
  ({ builtFor }) => builtFor ?? "",
  ({ args }) => (args ? "factory" : ""),
  ({ source }) => source.type.label,
  ({ source }) => /([^/.]*)[^/]*$/.exec(source.place.file)?.[1] ?? "",
  ({ source }) => source.place.file.split("/").at(-2) ?? "",
  (node) => {
    const edge = undecorated(node).reachedBy;
    return edge ? describeNeed(edge.from, edge.need) : "";
  },
];

/** For each node, the traits that tell it from the others with the same `base`. Most have none. */
export function distinctions(nodes: readonly Node[], base: Trait): Map<Node, string[]> {
  const found = new Map<Node, string[]>();
  const split = (alike: readonly Node[], [trait, ...rest]: readonly Trait[]): void => {
    if (alike.length < 2 || !trait) return;
    const groups = groupBy(alike, trait);
    for (const node of groups.length > 1 ? alike : [])
      found.set(node, [...(found.get(node) ?? []), trait(node)].filter(Boolean));
    for (const group of groups) split(group, rest);
  };
  for (const alike of groupBy(nodes, base)) split(alike, traits);
  return found;
}

/** A text for each node that no other node of its container has, and that no plain object inherits. */
export function keysOf(nodes: readonly Node[]): Map<Node, string> {
  const extra = distinctions(nodes, ({ source }) => source.label);
  const uses = new Map<string, number>();
  return new Map(
    nodes.map((node) => {
      const traits = extra.get(node) ?? [];
      const key = traits.length > 0 ? `${node.source.label} (${traits.join(", ")})` : node.source.label;
      const count = (uses.get(key) ?? Number(key in Object.prototype)) + 1;
      uses.set(key, count);
      return [node, count > 1 ? `${key} #${count}` : key];
    }),
  );
}
