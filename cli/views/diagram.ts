import type { GraphError, GraphNeed, GraphProvider, GraphScope, WiringGraph } from "../../runtime/graph.js";
import { ownerOf } from "../../transformer/rule-words.js";
import { captionOf, captionOfOwner, hookNames } from "./facts.js";
import { clip, headlineOf, placeOf } from "./words.js";

/** A wiring graph as boxes, nodes and edges: what every picture of it shows. */
export interface Diagram {
  readonly graph: WiringGraph;
  /** The container's box, or nothing where the spec could not be read. */
  readonly boxes: readonly Box[];
  readonly nodes: readonly DiagramNode[];
  readonly edges: readonly Edge[];
}

export interface Box {
  readonly scope: number;
  readonly label: string;
  readonly children: Box[];
}

export interface DiagramNode {
  /** A provider's node has the provider's id. */
  readonly id: number;
  /**
   * An `owner` stands for the container or a scope, and its needs are the roots. What is `supplied` comes from di-gen
   * itself. Only the page has nodes for a `group`.
   */
  readonly kind: GraphProvider["lifetime"] | "owner" | "supplied" | "missing" | "group";
  readonly name: string;
  readonly caption: string;
  readonly scope: number;
  readonly provider?: GraphProvider;
  readonly needs: readonly GraphNeed[];
  readonly errors: GraphError[];
  readonly outgoing: Edge[];
  readonly incoming: Edge[];
}

/** From a consumer to what it needs. */
export interface Edge {
  readonly from: DiagramNode;
  readonly to: DiagramNode;
  readonly need: GraphNeed;
  readonly kind: "plain" | NonNullable<GraphNeed["via"]> | "opener" | "hook";
  readonly label: string;
  faulty: boolean;
  /** Whether a guess is about its need. */
  guessed: boolean;
}

const cycleCodes = ["DI002", "DI302"];
const captiveCode = "DI003";
const longestLine = 160;
const listedErrors = 20;

export function toDiagram(graph: WiringGraph): Diagram {
  const nodes: DiagramNode[] = [];
  const edges: Edge[] = [];

  function addNode(fields: Omit<DiagramNode, "id" | "errors" | "outgoing" | "incoming">): DiagramNode {
    const node = { ...fields, id: nodes.length, errors: [], outgoing: [], incoming: [] };
    nodes.push(node);
    return node;
  }

  for (const provider of graph.providers) {
    const { lifetime, name, scope, needs } = provider;
    addNode({ kind: lifetime, name, caption: captionOf(graph, provider), scope, needs, provider });
  }
  const owners = graph.scopes.map((scope) => {
    const name = scope.id === 0 ? graph.container : scope.name;
    return addNode({ kind: "owner", name, caption: captionOfOwner(scope), scope: scope.id, needs: scope.roots });
  });

  const standIns = new Map<string, DiagramNode>();
  function targetsOf(need: GraphNeed, scope: number): (DiagramNode | undefined)[] {
    if (need.opens !== undefined) return [owners[need.opens]];
    const standIn = standInFor(need);
    if (!standIn) return need.providers.map((id) => nodes[id]);
    const key = `${scope} ${standIn.kind} ${standIn.name}`;
    const node = standIns.get(key) ?? addNode({ ...standIn, scope, needs: [] });
    standIns.set(key, node);
    return [node];
  }

  for (const from of [...nodes]) {
    for (const need of from.needs) {
      const kind = edgeKindOf(need);
      const word = kind === "hook" ? hookNames[from.provider?.hook ?? "start"] : kind !== "plain" && kind;
      const label = [from.kind === "owner" && need.name, word].filter(Boolean).join(", ");
      for (const to of targetsOf(need, from.scope)) {
        if (!to) continue;
        const edge: Edge = { from, to, need, kind, label, faulty: need.rule === "missing", guessed: false };
        edges.push(edge);
        from.outgoing.push(edge);
        to.incoming.push(edge);
      }
    }
  }
  for (const error of graph.errors) {
    markError(error, nodes);
    const [first] = error.providers;
    if (error.guess) markGuess(error, first === undefined ? owners : nodes.slice(first, first + 1));
  }
  return { graph, boxes: nestBoxes(graph), nodes, edges };
}

/** The node for a need that no provider serves, if it has one. Needs of one type share it within a scope. */
function standInFor(need: GraphNeed): Pick<DiagramNode, "kind" | "name" | "caption"> | undefined {
  if (need.providers.length > 0) return undefined;
  if (need.rule === "missing") return { kind: "missing", name: need.type, caption: "missing" };
  if (need.rule === "consumer")
    return {
      kind: "supplied",
      name: need.value === undefined ? need.name : JSON.stringify(need.value),
      caption: "consumer()",
    };
  if (need.rule === "signal")
    return { kind: "supplied", name: "AbortSignal", caption: "aborted when its owner closes" };
  return undefined;
}

function edgeKindOf(need: GraphNeed): Edge["kind"] {
  if (need.opens !== undefined) return "opener";
  return need.rule === "hook" ? "hook" : (need.via ?? "plain");
}

/** Whether a guess is about this need. The name of a member of a deps object is only the end of the need's. */
function isGuessAbout(error: GraphError, consumer: DiagramNode, { name }: GraphNeed): boolean {
  const isOfConsumer = error.providers.length > 0 ? error.providers[0] === consumer.id : consumer.kind === "owner";
  return error.need !== undefined && isOfConsumer && (name === error.need || name.endsWith(`.${error.need}`));
}

function markGuess(error: GraphError, consumers: readonly DiagramNode[]): void {
  for (const consumer of consumers) {
    if (consumer.kind === "owner" && consumer.needs.some((need) => isGuessAbout(error, consumer, need)))
      consumer.errors.push(error);
    for (const edge of consumer.outgoing) edge.guessed ||= isGuessAbout(error, consumer, edge.need);
  }
}

function markError(error: GraphError, nodes: readonly DiagramNode[]): void {
  for (const id of new Set(error.providers)) nodes[id]?.errors.push(error);
  const isCycle = cycleCodes.includes(error.code);
  if (!isCycle && error.code !== captiveCode) return;
  error.providers.forEach((id, index) => {
    const next = error.providers[isCycle ? (index + 1) % error.providers.length : index + 1];
    const links = nodes[id]?.outgoing.filter((edge) => edge.to.id === next) ?? [];
    // A thunk that runs beside a plain edge has no part in the cycle.
    const plain = links.filter((edge) => edge.kind === "plain");
    for (const edge of isCycle && plain.length > 0 ? plain : links) edge.faulty = true;
  });
}

function nestBoxes(graph: WiringGraph): Box[] {
  const boxOf = ({ id }: GraphScope): Box => ({ scope: id, label: ownerOf(graph, id), children: [] });
  const boxes = graph.scopes.map(boxOf);
  boxes.slice(1).forEach((box) => boxes[graph.scopes[box.scope]?.parent ?? 0]?.children.push(box));
  return boxes.slice(0, 1);
}

/** The guesses about a need, or the errors that explain a missing one. An error lists providers, not needs, so its text has to tell. */
export function errorsAbout({ graph }: Diagram, consumer: DiagramNode, need: GraphNeed): GraphError[] {
  if (need.rule !== "missing") return consumer.errors.filter((error) => isGuessAbout(error, consumer, need));
  return graph.errors.filter(
    ({ code, message, providers }) =>
      message.includes(stepOf(consumer, need)) ||
      (!cycleCodes.includes(code) &&
        message.includes(need.type) &&
        (providers.length === 0 || providers.includes(consumer.id))),
  );
}

/** A need as diagnostics print it: `App.server` for a root, otherwise `Server(routes)`. */
export function stepOf(consumer: DiagramNode, need: GraphNeed): string {
  return consumer.kind === "owner" ? `${consumer.name}.${need.name}` : `${consumer.name}(${need.name})`;
}

export function severityOf(node: DiagramNode): GraphError["severity"] | undefined {
  if (node.kind === "missing" || node.errors.some((error) => error.severity === "error")) return "error";
  return node.errors.length > 0 ? "warning" : undefined;
}

/** The printable lines of a node's label. The codes say what is wrong to those who cannot see red. */
export function linesOf(node: DiagramNode, limit = longestLine): [name: string, caption: string] {
  const codes = new Set(node.errors.map(({ code, guess }) => (guess ? `guess ${code}` : code)));
  return [clip(node.name, limit), clip([...codes, node.caption].join(" · "), limit)];
}

/** The note that lists a container's faults in a still picture. Some of them belong to no provider. */
export function noteOf({ graph }: Diagram): { severity: GraphError["severity"]; lines: string[] } | undefined {
  const errors = graph.errors.filter((error) => error.severity === "error");
  const all = [...errors, ...graph.errors.filter((error) => error.severity === "warning")];
  if (all.length === 0) return undefined;
  const lines = all.slice(0, listedErrors).map((error) => `${headlineOf(error)} (${placeOf(error)})`);
  if (all.length > listedErrors) lines.push(`and ${all.length - listedErrors} more`);
  return {
    severity: errors.length > 0 ? "error" : "warning",
    lines: [ownerOf(graph, 0), ...lines].map((line) => clip(line, longestLine)),
  };
}
