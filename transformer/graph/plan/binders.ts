import type { Node, Supply } from "../data/nodes.js";
import { sidesNeeding } from "../data/reach.js";
import type { Source } from "../data/sources.js";
import { edgesOf } from "../data/supplies.js";
import { groupBy } from "../data/traversal.js";
import type { Wiring } from "../wiring.js";

/**
 * Puts one binder between a configuration and its sections, so that one error can list the bad keys of all.
 * Sections that are needed on different sides of a `when` have a binder each, since a condition may itself need one.
 */
export function withBinders(wiring: Wiring): Wiring {
  const needed = wiring.levels.conditions.length > 0 ? sidesNeeding(wiring.scopes) : undefined;
  const sidesOf = (node: Node) =>
    needed
      ?.get(node)
      ?.map((guards) => guards.map(({ condition, side }) => `${condition.index} ${side}`))
      .join(";");
  const all = wiring.nodes.filter(({ source, edges }) => source.construction.kind === "options" && edges.length > 0);
  const nodes = [...wiring.nodes];
  for (const sections of groupBy(all, (node) => `${node.edges.map(({ to }) => to.index).join()}:${sidesOf(node)}`)) {
    const [first] = sections;
    const [need] = first?.source.needs ?? [];
    if (!first || !need) continue;
    const source: Source = { ...first.source, label: "bindOptions", construction: { kind: "binder" } };
    const binder: Node = {
      ...first,
      key: `binder ${first.key}`,
      source,
      provider: undefined,
      name: undefined,
      index: nodes.length,
    };
    binder.edges = edgesOf(binder, binder.supplies);
    nodes.push(binder);
    for (const section of sections) {
      const supply: Supply = { kind: "node", need, node: binder, rule: "with", asked: need.type };
      section.supplies = [supply];
      section.edges = edgesOf(section, section.supplies);
    }
  }
  return { ...wiring, nodes };
}
