import type { Diagram, DiagramNode, Edge } from "../diagram.js";

/** The nodes that hold every word of the query in their name, caption, file, groups, missing needs or the types they serve; best first. */
export function search({ nodes }: Diagram, query: string): DiagramNode[] {
  const wanted = query.trim().toLowerCase();
  const words = wanted.split(/\s+/);
  const matches: { node: DiagramNode; rank: number }[] = [];
  for (const node of nodes) {
    const served = node.incoming.flatMap(({ need }) => [need.type, need.alias]);
    // What is missing is often a string or a number, which only the names of its needs tell from others.
    const unserved = [...node.incoming, ...node.outgoing].flatMap(({ need }) =>
      need.rule === "missing" ? need.name : [],
    );
    const codes = node.errors.map(({ code }) => code);
    const text = [
      node.name,
      node.caption,
      node.provider?.file,
      ...(node.provider?.groups ?? []),
      ...served,
      ...unserved,
      ...codes,
    ]
      .join("\n")
      .toLowerCase();
    if (!words.every((word) => text.includes(word))) continue;
    const names = [node.name, ...(node.kind === "missing" ? unserved : [])].map((name) => name.toLowerCase());
    const ranks = names.map((name) =>
      [name === wanted, name.startsWith(wanted), name.includes(wanted), true].indexOf(true),
    );
    matches.push({ node, rank: Math.min(...new Set(ranks)) });
  }
  return matches.sort((a, b) => a.rank - b.rank).map(({ node }) => node);
}

const comfortableNodes = 25;
const longestPath = 12;

/**
 * The centres with the path to them and their needs and users, up to `most`, and further steps each way while the
 * picture stays small.
 */
export function neighbourhood(centres: readonly DiagramNode[], path: readonly Edge[], most: number): DiagramNode[] {
  let shown = new Set([...centres, ...path.slice(-longestPath).map(({ from }) => from)]);
  let [needs, users] = [centres, centres];
  for (let step = 0; step < 3; step++) {
    needs = [...new Set(needs.flatMap((node) => node.outgoing.map((edge) => edge.to)))];
    users = [...new Set(users.flatMap((node) => node.incoming.map((edge) => edge.from)))];
    const wider = new Set([...shown, ...needs, ...users]);
    if (step > 0 && wider.size > comfortableNodes) break;
    shown = wider;
  }
  return [...shown].slice(0, most);
}
