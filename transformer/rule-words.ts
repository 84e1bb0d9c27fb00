// How a need was matched, in the words that `why`, the graph page and the editor share.
import type { GraphNeed, WiringGraph } from "../runtime/graph.js";

export function ownerOf(graph: WiringGraph, scope: number): string {
  return scope === 0 ? `container ${graph.container}` : `scope ${graph.scopes[scope]?.name}`;
}

const rules: Record<GraphNeed["rule"], string> = {
  with: "bound by the consumer's .with()",
  name: "matched by name",
  type: "matched by type",
  collection: "collected with every visible provider of the type",
  optional: "optional and left empty",
  autowire: "auto-wired, as no listed provider serves the type",
  decorated: "wrapped by this decorator",
  argument: "passed by the caller",
  opener: "given the opener",
  signal: "given the AbortSignal of its owner",
  hook: "called for each instance of the type",
  consumer: "given the name of its consumer by consumer()",
  class: "given the class that it is built for",
  missing: "not wired",
};

const deliveries: Record<NonNullable<GraphNeed["via"]>, string> = {
  thunk: "built on demand through a thunk",
  promise: "started but not waited for",
  factory: "built anew at each call of a factory",
};

/** How a need was matched and is delivered. */
export function ruleOf(graph: WiringGraph, need: GraphNeed): string {
  if (graph.from !== undefined && need.rule !== "missing" && need.rule !== "optional") return ruleByToken(need);
  if (need.opens !== undefined) return `${rules.opener} of ${ownerOf(graph, need.opens)}`;
  const isSpread = need.providers.some((id) => graph.providers[id]?.spread);
  if (isSpread && need.rule === "with" && need.name === "whole") return "the provider that .spread() takes it from";
  if (need.absent) return "left empty on purpose, by absent()";
  if (need.rule !== "collection" && need.rule !== "hook" && need.rule !== "missing" && need.providers.length > 1)
    return `${deliveredBy(need)}, and a when() chooses at start-up`;
  if (need.value !== undefined) return `${rules[need.rule]}: ${need.value}`;
  if (need.rule === "collection" && need.providers.length === 0) return "an empty collection";
  return deliveredBy(need);
}

function ruleByToken({ unread, rule, via }: GraphNeed): string {
  if (unread) return "decided by code that was not read";
  return `${rule === "collection" ? "collected" : "matched"} by its token${via ? ", when some code runs" : ""}`;
}

function deliveredBy(need: GraphNeed): string {
  return need.via ? `${rules[need.rule]}, ${deliveries[need.via]}` : rules[need.rule];
}
