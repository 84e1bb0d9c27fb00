import { type Text, text } from "../../diagnostics/diagnostic.js";
import { describeLevel, type Level, type Node, type Supply } from "../data/nodes.js";
import { pathTo } from "../data/paths.js";
import { findSupplies } from "../data/supplies.js";
import type { Levels } from "../lower/levels.js";
import { matchNeeds } from "../match/consumer.js";
import type { Nodes } from "../match/node-table.js";
import type { Finding } from "../wiring.js";

/** DI004, for one instance that two levels list through a shared group and would give different things. */
export function checkHomes(reached: readonly Node[], levels: Levels, nodes: Nodes): Finding[] {
  return reached.flatMap((node) =>
    [...(node.otherHomes ?? [])].flatMap((home): Finding[] => {
      const { supplies } = matchNeeds(node, levels, nodes, home);
      const need = node.source.needs.find(
        (_, index) => !areAlike(node.supplies[index], supplies[index], levels, nodes),
      );
      if (!need) return [];
      const { label } = node.source;
      const diagnostic = {
        code: "DI004",
        place: node.provider?.place ?? need.place,
        message: text`${label} is one instance, but ${describe(node.home)} and ${describe(home)} would give it different providers of ${need.type.label}`,
        path: pathTo(node, need),
        fix: text`list ${label} in each of them, rather than through a group that they share`,
      } as const;
      return [{ diagnostic, nodes: [node] }];
    }),
  );
}

/** A shared transient has a node in each level, so two nodes are alike if their provider is and all their needs are. */
function areAlike(one: Supply | undefined, other: Supply | undefined, levels: Levels, nodes: Nodes): boolean {
  const targets = (supplies: readonly (Supply | undefined)[]) =>
    findSupplies(
      supplies.filter((supply) => supply !== undefined),
      "node",
    ).map(({ node }) => node);
  const compared = new Set<Node>();
  const pending = [[targets([one]), targets([other])] as const];
  for (const [ours, theirs] of pending) {
    if (ours.length !== theirs.length) return false;
    for (const [index, node] of ours.entries()) {
      const twin = theirs[index];
      if (twin === node || compared.has(node)) continue;
      if (twin?.provider !== node.provider || twin?.source !== node.source) return false;
      compared.add(node);
      pending.push([targets(node.supplies), targets(matchNeeds(twin, levels, nodes).supplies)]);
    }
  }
  return true;
}

function describe(level: Level): Text {
  return text`${describeLevel(level)} (${(level.group ?? level.scope).place})`;
}
