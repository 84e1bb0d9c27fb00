import { type Text, text } from "../../../diagnostics/diagnostic.js";
import type { Listing } from "../../data/listings.js";
import { describeLevel, type Level, type Node, type Supply } from "../../data/nodes.js";
import { pathTo } from "../../data/paths.js";
import { everywhere, intersected, isEverywhere, type Sides, united } from "../../data/sides.js";
import { findSupplies } from "../../data/supplies.js";
import type { Levels } from "../../lower/levels.js";
import type { Finding } from "../../wiring.js";
import { matchNeeds, type Standpoint } from "../consumer.js";
import type { Nodes } from "../node-table.js";

type Match = (node: Node, home: Level) => readonly Supply[];

/** DI004, for one instance that two levels list through a shared group and would give different things. */
export function checkHomes(reached: readonly Node[], levels: Levels, nodes: Nodes): Finding[] {
  return reached.flatMap((node) =>
    pairsOfHomes(node, nodes).flatMap(([one, other]): Finding[] => {
      const sides = intersected(intersected(one.sides, other.sides), nodes.sidesOf(node));
      if (sides.length === 0) return [];
      const match: Match = (each, home) => matchNeeds(each, levels, nodes, { home, sides }).supplies;
      const [ours, theirs] = [match(node, one.home), match(node, other.home)];
      const need = node.source.needs.find(
        (_, index) => !areAlike(ours.slice(index, index + 1), theirs.slice(index, index + 1), match),
      );
      if (!need) return [];
      const { label } = node.source;
      const diagnostic = {
        code: "DI004",
        place: node.provider?.place ?? need.place,
        message: text`${label} is one instance, but ${describe(one.home)} and ${describe(other.home)} would give it different providers of ${need.type.label}`,
        path: pathTo(node, need),
        fix: text`list ${label} in each of them, rather than through a group that they share`,
      } as const;
      return [{ diagnostic, nodes: [node] }];
    }),
  );
}

/** Once all are compared with a home that is always there, the others agree with each other too. */
function pairsOfHomes(node: Node, nodes: Nodes): [Standpoint, Standpoint][] {
  if (!node.otherHomes) return [];
  const rows = nodes.rowsOf(node);
  const sidesIn = (home: Level): Sides<Listing> => {
    const own = rows.filter((row) => row.home === home);
    return own.length > 0 ? united(own.map(({ sides }) => sides)) : everywhere;
  };
  const homes = [node.home, ...node.otherHomes].map((home) => ({ home, sides: sidesIn(home) }));
  const sure = homes.findIndex(({ sides }) => isEverywhere(sides));
  return homes
    .slice(0, sure < 0 ? undefined : sure + 1)
    .flatMap((one, index) => homes.slice(index + 1).map((other): [Standpoint, Standpoint] => [one, other]));
}

/** A shared transient has a node in each level, so two nodes are alike if their provider is and all their needs are. */
function areAlike(one: readonly Supply[], other: readonly Supply[], match: Match): boolean {
  const targets = (supplies: readonly Supply[]) => findSupplies(supplies, "node").map(({ node }) => node);
  const compared = new Set<Node>();
  const pending = [[targets(one), targets(other)] as const];
  for (const [ours, theirs] of pending) {
    if (ours.length !== theirs.length) return false;
    for (const [index, node] of ours.entries()) {
      const twin = theirs[index];
      if (twin === node || compared.has(node)) continue;
      if (!twin || twin.provider?.id !== node.provider?.id || twin.source !== node.source) return false;
      compared.add(node);
      pending.push([targets(match(node, node.home)), targets(match(twin, twin.home))]);
    }
  }
  return true;
}

function describe(level: Level): Text {
  return text`${describeLevel(level)} (${(level.group ?? level.scope).place})`;
}
