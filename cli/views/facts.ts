// What the views say of a provider: briefly in a caption, and in full in `why` and on the page.
import type { GraphProvider, GraphScope, WiringGraph } from "../../runtime/graph.js";
import { ownerOf } from "../../transformer/rule-words.js";
import { clip, listed, placeOf } from "./words.js";

export type Fact = [term: string, value: string];

const lifetimes: Record<GraphProvider["lifetime"], string> = {
  singleton: "one per container",
  scoped: "one per scope",
  transient: "one per use",
  unlisted: "one per container or scope that asks",
};

export const hookNames = { start: "onStart", stop: "onStop" } as const;

const hookTimes = {
  start: "called once all of start-up is built",
  stop: "called when the container begins to close",
} as const;

const longestExpression = 60;

export function captionOf(graph: WiringGraph, provider: GraphProvider): string {
  const { name, lifetime, kind, type, named, async, disposable, eager, hook, expression, into, keyedBy } = provider;
  return joined(" · ", [
    hook ? `${hookNames[hook]} hook` : provider.condition ? "condition" : lifetime,
    ...(provider.when ?? []).map(({ condition, side }) => `${side ? "when" : "unless"} ${nameOf(graph, condition)}`),
    (kind === "input" || kind === "value") && kind,
    eager && "eager",
    provider.lazy && "lazy",
    provider.resolvable && "resolvable",
    provider.spread && "spread",
    async && "async",
    disposable && "disposable",
    into && `into ${into.join(", ")}`,
    keyedBy !== undefined && `keyed by ${clip(oneLine(keyedBy), longestExpression)}`,
    named !== undefined && named !== name && `named ${named}`,
    expression !== undefined && `= ${clip(oneLine(expression), longestExpression)}`,
    type,
  ]);
}

export function captionOfOwner(scope: GraphScope): string {
  const deadlines = deadlinesOf(scope);
  return joined(" · ", [scope.id === 0 ? "container roots" : "scope roots", deadlines && `deadlines: ${deadlines}`]);
}

export function factsOf(graph: WiringGraph, provider: GraphProvider): Fact[] {
  const { kind, async, disposable, eager, hook, lifetime, expression } = provider;
  const scope = graph.scopes[provider.scope];
  return present({
    kind: joined(", ", [kind, async && "async", disposable && "disposable"]),
    provides: provider.type,
    named: provider.named,
    expression: expression && oneLine(expression),
    lifetime: hook ? undefined : `${lifetime}, ${lifetimes[lifetime]}`,
    hook: hook && `${hookNames[hook]}, ${hookTimes[hook]}`,
    eager: eager && "built with its owner, whether or not a root needs it",
    lazy: provider.lazy && "its module is loaded at first use",
    resolvable: provider.resolvable && "resolve() hands it out",
    when: provider.when?.map(({ condition, side }) => `${nameOf(graph, condition)} is ${side}`).join(" and "),
    "if true": provider.condition && chosenBy(graph, provider, true),
    "if false": provider.condition && chosenBy(graph, provider, false),
    spread: provider.spread && "its members or elements are providers too",
    into: provider.into?.join(", "),
    "keyed by": provider.keyedBy && oneLine(provider.keyedBy),
    owner: ownerOf(graph, provider.scope),
    // Only what its owner may have to wait for can miss a deadline.
    deadlines: scope && (async || disposable || eager || hook) ? deadlinesOf(scope) : undefined,
    group: provider.groups?.join(" › "),
    place: placeOf(provider),
  });
}

export function factsOfOwner(graph: WiringGraph, id: number): Fact[] {
  const scope = graph.scopes[id];
  return present({
    kind: id === 0 ? "container" : "scope",
    inside: scope?.parent === undefined ? undefined : ownerOf(graph, scope.parent),
    deadlines: scope && deadlinesOf(scope),
  });
}

function nameOf(graph: WiringGraph, id: number): string {
  return graph.providers[id]?.name ?? "its condition";
}

function chosenBy({ providers }: WiringGraph, { id }: GraphProvider, wanted: boolean): string {
  const chosen = providers.filter(({ when }) =>
    when?.some(({ condition, side }) => condition === id && side === wanted),
  );
  return listed(chosen.map(({ name }) => name)) || "nothing";
}

function deadlinesOf({ deadlines }: GraphScope): string | undefined {
  const { start, stop } = deadlines ?? {};
  return deadlines && joined(", ", [start && `start ${oneLine(start)} ms`, stop && `stop ${oneLine(stop)} ms`]);
}

function oneLine(code: string): string {
  return code.replace(/\s*\n\s*/g, " ");
}

function joined(separator: string, parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(separator);
}

function present(facts: Record<string, string | undefined>): Fact[] {
  return Object.entries(facts).filter((fact): fact is Fact => fact[1] !== undefined);
}
