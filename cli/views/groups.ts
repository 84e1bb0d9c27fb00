// What makes a large graph readable: its groups, and the providers that nearly everything needs.
import { usersFirst } from "./columns.js";
import type { Diagram, DiagramNode } from "./diagram.js";
import { folderNames } from "./folder-names.js";

export type Grouping = "groups" | "folders" | "nothing";

/** The providers of one group that one owner builds. A group that lists scoped providers too has several of these. */
export interface Group {
  /** Its index among the groups. */
  readonly id: number;
  /** The names from the outermost group to its own, which its parts in all scopes share. */
  readonly path: string;
  readonly name: string;
  readonly scope: number;
  /** Each before what it needs. */
  readonly members: DiagramNode[];
}

export function groupsOf({ nodes }: Diagram, grouping: Grouping): Group[] {
  if (grouping === "nothing") return [];
  const groups = new Map<string, Group>();
  const homes = new Map<DiagramNode, Group>();
  const folders = folderNames(new Set(grouping === "folders" ? nodes.flatMap((node) => folderOf(node) ?? []) : []));
  for (const node of usersFirst(nodes)) {
    const names = grouping === "folders" ? folderOf(node) : node.provider?.groups;
    const home = names?.length ? { path: names.join(" › "), name: names.at(-1) ?? "" } : homeOfUsers(node, homes);
    if (!home) continue;
    const key = `${node.scope} ${home.path}`;
    const group = groups.get(key) ?? {
      id: groups.size,
      path: home.path,
      name: folders.get(home.path) ?? home.name,
      scope: node.scope,
      members: [],
    };
    groups.set(key, group);
    homes.set(node, group);
    group.members.push(node);
  }
  return [...groups.values()];
}

function folderOf({ provider }: DiagramNode): string[] | undefined {
  return provider && [provider.file.split("/").slice(0, -1).join("/") || "."];
}

/** No group lists an auto-wired class or a `.with` provider, but it belongs with its users if they are all in one. */
function homeOfUsers({ provider, incoming }: DiagramNode, homes: ReadonlyMap<DiagramNode, Group>): Group | undefined {
  const first = provider && incoming[0] && homes.get(incoming[0].from);
  const isPrivate = incoming.every(
    ({ from, need }) => (need.rule === "autowire" || need.rule === "with") && homes.get(from)?.path === first?.path,
  );
  return isPrivate ? first : undefined;
}

export function countUsers(node: DiagramNode): number {
  return new Set(node.incoming.map(({ from }) => from)).size;
}

/** Those that a tenth of all providers need, but at least 5 and at most 25. The most needed comes first. */
export function commonProviders({ graph, nodes }: Diagram): DiagramNode[] {
  const least = Math.min(25, Math.max(5, graph.providers.length / 10));
  return nodes
    .filter((node) => node.provider && countUsers(node) >= least)
    .sort((a, b) => countUsers(b) - countUsers(a));
}
