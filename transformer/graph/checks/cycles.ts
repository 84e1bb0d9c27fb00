import { text, type Text } from "../../diagnostics/diagnostic.js";
import { joinSteps } from "../../diagnostics/render.js";
import { type Edge, isBinding, isCondition, type Node, type SupplyOf } from "../data/nodes.js";
import { describeNeed, pathTo } from "../data/paths.js";
import { components } from "../data/traversal.js";
import { addTo, replaceEntry, retype } from "../fixes/changes.js";
import { shown, snippet, sourceOf, typeOf } from "../fixes/snippets.js";
import type { Finding, Wiring } from "../wiring.js";

/** A promise starts what it gives, so only thunks and factories break a cycle. */
const binding = (node: Node): Edge[] => node.edges.filter(isBinding);

/** DI002. In a knot of several cycles, each one that cutting the earlier ones would leave is reported. */
export function checkCycles({ nodes }: Wiring): Finding[] {
  const findings: Finding[] = [];
  const cut = new Set<Edge>();
  const uncut = (node: Node, among?: Set<Node>) =>
    binding(node).filter((edge) => !cut.has(edge) && (!among || among.has(edge.to)));
  const knots = components(nodes, (node) => uncut(node).map((edge) => edge.to));
  for (let knot = knots.pop(); knot && findings.length < mostCycles; knot = knots.pop()) {
    const among = new Set(knot);
    const start = knot.reduce((first, node) => (node.index < first.index ? node : first));
    const cycle = shortestCycle(start, (node) => uncut(node, among));
    const closing = cycle.at(-1);
    if (!closing) continue;
    findings.push(report(start, cycle, closing));
    for (const edge of closing.from.edges) if (edge.to === start) cut.add(edge);
    knots.push(...components(knot, (node) => uncut(node, among).map((edge) => edge.to)));
  }
  return findings;
}

/** A dense knot has a cycle for almost every edge, and each costs a walk of the knot. */
const mostCycles = 100;

function shortestCycle(start: Node, edgesFrom: (node: Node) => Edge[]): Edge[] {
  const arrivals = new Map<Node, Edge>();
  const queue = [start];
  for (const node of queue) {
    for (const edge of edgesFrom(node)) {
      if (arrivals.has(edge.to)) continue;
      arrivals.set(edge.to, edge);
      queue.push(edge.to);
    }
    if (arrivals.has(start)) break;
  }
  const cycle: Edge[] = [];
  for (let edge = arrivals.get(start); edge; edge = edge.from === start ? undefined : arrivals.get(edge.from as Node)) {
    cycle.push(edge);
  }
  return cycle.reverse();
}

function report(start: Node, cycle: readonly Edge[], { from, need, supply }: Edge): Finding {
  const members = cycle.map((edge) => edge.from as Node);
  const isCollection = supply.rule === "collection";
  const deferred = isCollection ? need : supply.need;
  const thunk = snippet`() => ${typeOf(deferred)}`;
  const words = text`change ${describeNeed(from, need)} to take ${shown(thunk)}, and call that after construction`;
  const deferring = retype(words, deferred, thunk);
  return {
    nodes: members,
    diagnostic: {
      code: "DI002",
      place: need.place,
      message: text`cycle: ${joinSteps([...members, start].map((node) => node.source.label))}`,
      path: [...pathTo(start).slice(0, -1), ...cycle.map((edge) => describeNeed(edge.from, edge.need))],
      fix: conditionFix(members) || (cycle.length === 1 && wrapperFix(start, supply)) || deferring,
    },
  };
}

/** What takes the very type that it serves is a wrapper. A thunk would only have it call itself. */
function wrapperFix({ source, provider, owner }: Node, { asked, rule }: SupplyOf<"node">): Text | undefined {
  const isWrapper = asked.key !== source.type.key || source.construction.kind !== "new";
  if (!isWrapper || rule === "collection" || source.isInline) return undefined;
  const code = snippet`decorate(${sourceOf(source)})`;
  const change = provider ? replaceEntry(provider, code) : addTo(code, owner);
  return text`if it wraps another ${asked.label}, ${change}`;
}

function conditionFix(members: readonly Node[]): Text | undefined {
  const condition = members.find(isCondition)?.source;
  return (
    condition && text`have ${condition.label} (${condition.place}) take only what needs nothing from inside its when`
  );
}
