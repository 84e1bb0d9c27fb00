import type { GraphError, GraphNeed, GraphProvider, WiringGraph } from "../../runtime/graph.js";

const shortEscapes = new Map([
  ["\n", "\\n"],
  ["\r", "\\r"],
  ["\t", "\\t"],
]);

/** Spells out the characters that would break a line, steer a terminal or make XML invalid. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\ufffe\uffff]/gu,
    (character) => shortEscapes.get(character) ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** One printable line of at most `limit` characters. */
export function clip(text: string, limit: number): string {
  const characters = [...printable(text)];
  return characters.length > limit ? `${characters.slice(0, limit - 1).join("")}…` : characters.join("");
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count.toLocaleString("en-US")} ${count === 1 ? noun : plural}`;
}

const mostListed = 10;

export function listed(names: readonly string[]): string {
  const rest = names.length - mostListed;
  return (rest > 1 ? [...names.slice(0, mostListed), `${rest} more`] : names).join(", ");
}

export function placeOf({ file, line }: GraphProvider | GraphError): string {
  return line === undefined ? file : `${file}:${line}`;
}

export function headlineOf(error: GraphError): string {
  return `${error.severity} ${error.code}${error.guess ? " (guess)" : ""}: ${error.message}`;
}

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
