// `graphX` as a generated file holds it: one line of JSON for each scope, root and provider. Lines refer to each other
// by name, so that a change to the wiring touches no line but its own. The ids are worked out here.
import type { GraphNeed, GraphProvider, WiringGraph } from "../graph.js";
import { graphOf, type PackedNeed, type PackedProvider, type PackedRows } from "./packed-graph.js";

/** The type is left out if it is the one provider's own, and the rule too if that is "type". */
export type NamedNeed = readonly [
  name: string,
  providers: string | readonly string[],
  type?: string,
  rule?: GraphNeed["rule"],
  rest?: Partial<Omit<GraphNeed, "opens">> & { readonly opens?: string },
];

/** What differs from a class in the container whose name is its key. */
export type ProviderMarks = Partial<Omit<GraphProvider, "scope" | "when">> & {
  readonly scope?: string;
  readonly when?: readonly { readonly condition: string; readonly side: boolean }[];
  /** What it leads to, where its needs do not say. */
  readonly reaches?: readonly string[];
};

export type ProviderLine = readonly [
  key: string,
  file: string,
  lifetime: GraphProvider["lifetime"],
  needs: readonly NamedNeed[],
  marks?: ProviderMarks,
];

/** A scope's roots follow it. "reaches" is for what a scope leads to other than by a root. */
export type GraphLine =
  | readonly ["scope", name: string, parent?: string]
  | readonly ["root", need: NamedNeed]
  | readonly ["reaches", key: string]
  | ProviderLine;

export interface WithKeys {
  /** For each id, what the generated code calls that provider. */
  readonly $keys?: () => readonly string[];
}

export function readGraph(container: string, text: string): WiringGraph {
  const read = () =>
    numbered(
      text
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line) as GraphLine),
    );
  const graph = graphOf(container, () => read().rows);
  return Object.defineProperty(graph, "$keys", { value: () => read().keys });
}

/** By its length, since a provider may have any key. */
function isProviderLine(line: GraphLine): line is ProviderLine {
  return line.length > 3;
}

function numbered(lines: readonly GraphLine[]): { rows: PackedRows; keys: string[] } {
  const scopes: { name: string; parent: string | undefined; roots: NamedNeed[] }[] = [];
  const providers = new Map<string, ProviderLine>();
  // Providers are numbered breadth first from the scopes. Those that this does not reach come last.
  const reached = new Set<string>();
  const reach = (keys: NamedNeed[1]): void => ([] as string[]).concat(keys).forEach((key) => reached.add(key));
  lines.forEach((line) => {
    if (isProviderLine(line)) providers.set(line[0], line);
    else if (line[0] === "scope") scopes.push({ name: line[1], parent: line[2], roots: [] });
    else if (line[0] === "reaches") reach(line[1]);
    else {
      scopes[scopes.length - 1]?.roots.push(line[1]);
      reach(line[1][1]);
    }
  });
  const lineOf = (key: string): ProviderLine => providers.get(key) as ProviderLine;
  reached.forEach((key) => (lineOf(key)[4]?.reaches ?? lineOf(key)[3].map((need) => need[1])).forEach(reach));
  providers.forEach((_, key) => reached.add(key));

  const ids = new Map(Array.from(reached, (key, id) => [key, id] as const));
  const idOf = (key: string): number => ids.get(key) as number;
  const scopeId = (name: string | undefined): number =>
    Math.max(
      0,
      scopes.findIndex((scope, id) => id > 0 && scope.name === name),
    );
  const need = ([name, keys, type, rule, rest]: NamedNeed): PackedNeed => {
    const opens = rest?.opens === undefined ? {} : { opens: scopeId(rest.opens) };
    return [
      name,
      typeof keys === "string" ? idOf(keys) : keys.map(idOf),
      type,
      rule,
      { ...rest, ...opens },
    ] as PackedNeed;
  };
  const provider = (key: string): PackedProvider => {
    const [, file, lifetime, needs, marks = {}] = lineOf(key);
    const { reaches: _reaches, ...rest } = marks;
    const when = marks.when?.map(({ condition, side }) => ({ condition: idOf(condition), side }));
    const numbers = { scope: scopeId(marks.scope), ...(when && { when }) };
    return [marks.name ?? key, file, lifetime, needs.map(need), { ...rest, ...numbers } as Partial<GraphProvider>];
  };
  const keys = Array.from(reached);
  const rows: PackedRows = [
    scopes.map(({ name, parent, roots }, id) =>
      id > 0 ? [name, roots.map(need), scopeId(parent)] : [name, roots.map(need)],
    ),
    keys.map(provider),
  ];
  return { rows, keys };
}
