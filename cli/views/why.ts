import type { GraphError, GraphNeed, WiringGraph } from "../../runtime/graph.js";
import { ownerOf, ruleOf } from "../../transformer/rule-words.js";
import { closeNames } from "./close-names.js";
import { type Diagram, type DiagramNode, errorsAbout, stepOf, toDiagram } from "./diagram.js";
import { type Fact, factsOf, factsOfOwner } from "./facts.js";
import { isUnasked, pathFinder, stepsOf } from "./paths.js";
import { needSpellings, providerSpellings } from "./spellings.js";
import { headlineOf, listed, placeOf, printable } from "./words.js";

/** The lines about one provider, type or owner. */
type Section = string[];

interface Question {
  readonly diagram: Diagram;
  readonly pathTo: (node: DiagramNode) => string[];
  readonly isWanted: (spellings: string[]) => boolean;
}

/**
 * Says which providers serve a type or name, by which rule, what they need and who needs them. The text ends in a
 * newline.
 */
export function explain(query: string, graphs: readonly WiringGraph[]): { found: boolean; text: string } {
  const sections = graphs.flatMap((graph) => explainIn(graph, query));
  const found = sections.length > 0;
  const paragraphs = found ? sections : [notFound(query, graphs)];
  return { found, text: paragraphs.map((lines) => lines.map((line) => `${printable(line)}\n`).join("")).join("\n") };
}

function explainIn(graph: WiringGraph, query: string): Section[] {
  const diagram = toDiagram(graph);
  const wanted = withoutSpaces(query);
  const isWanted = (spellings: string[]) => spellings.some((spelling) => withoutSpaces(spelling) === wanted);
  const findPath = pathFinder(diagram);
  const question = { diagram, pathTo: (node: DiagramNode) => stepsOf(findPath(node)), isWanted };
  const sections = [...providerSections(question), ...unservedSections(question)];
  return sections.length > 0 ? sections : ownerSections(question);
}

function providerSections({ diagram, pathTo, isWanted }: Question): Section[] {
  const { graph } = diagram;
  return diagram.nodes.flatMap((node) => {
    if (!node.provider) return [];
    const served = node.incoming.find(({ need }) => !isUnserved(need) && isWanted(needSpellings(need)));
    if (!served && !isWanted(providerSpellings(node.provider))) return [];
    const path = pathTo(node);
    const unreached = isUnasked(node) ? "it starts here, with no root" : "no root reaches it";
    const guesses = node.incoming.flatMap(({ from, need, guessed }) =>
      guessed ? errorsAbout(diagram, from, need) : [],
    );
    const section = [
      served && served.need.type !== node.name
        ? `${graph.container}: ${served.need.type} is served by ${node.name}`
        : `${graph.container}: ${node.name} is a ${node.provider.hook ? "hook" : node.provider.condition ? "condition" : "provider"}`,
      ...factsOf(graph, node.provider).map(factLine),
      ...needLines(diagram, node, "needs"),
      node.incoming.length > 0 ? "  needed by:" : "  needed by: nothing",
      ...node.incoming.map(({ from, need }) => useLine(graph, from, need)),
      `  path: ${path.length > 0 ? [...path, node.name].join(" -> ") : unreached}`,
      ...[...new Set([...node.errors, ...guesses])].flatMap(errorLines),
    ];
    return [section];
  });
}

function unservedSections({ diagram, pathTo, isWanted }: Question): Section[] {
  const { graph } = diagram;
  const unserved = new Map<string, { consumer: DiagramNode; need: GraphNeed }[]>();
  for (const consumer of diagram.nodes) {
    for (const need of consumer.needs) {
      if (!isUnserved(need) || !isWanted(needSpellings(need))) continue;
      const uses = unserved.get(need.type) ?? [];
      unserved.set(need.type, uses);
      uses.push({ consumer, need });
    }
  }
  return [...unserved].map(([type, uses]) => {
    const hasFailed = uses.some(({ need }) => need.rule === "missing");
    const errors = new Set(uses.flatMap(({ consumer, need }) => errorsAbout(diagram, consumer, need)));
    return [
      `${graph.container}: ${type} ${hasFailed ? "could not be wired" : "is served by no provider"}`,
      "  needed by:",
      ...uses.map(({ consumer, need }) => useLine(graph, consumer, need)),
      ...uses
        .slice(0, 1)
        .map(({ consumer, need }) => `  path: ${[...pathTo(consumer), stepOf(consumer, need)].join(" -> ")}`),
      ...[...errors].flatMap(errorLines),
    ];
  });
}

function ownerSections({ diagram, isWanted }: Question): Section[] {
  const { graph, nodes } = diagram;
  return nodes
    .filter((node) => node.kind === "owner" && isWanted([node.name]))
    .map((owner) => {
      const unasked = nodes.filter((node) => node.scope === owner.scope && isUnasked(node));
      return [
        `${graph.container}: ${owner.name} is an owner`,
        ...factsOfOwner(graph, owner.scope).map(factLine),
        ...needLines(diagram, owner, "roots"),
        ...(unasked.length > 0 ? ["  with no root:"] : []),
        ...unasked.map(({ name, caption }) => `    ${name}: ${caption}`),
        ...owner.errors.flatMap(errorLines),
      ];
    });
}

function factLine([term, value]: Fact): string {
  return `  ${term}: ${value}`;
}

function needLines({ graph, nodes }: Diagram, consumer: DiagramNode, title: string): string[] {
  const lines = consumer.needs.map((need) => {
    const names = need.rule === "missing" ? [] : need.providers.flatMap((id) => nodes[id]?.name ?? []);
    const given = names.length > 0 ? ` -> ${listed(names)}` : "";
    return `    ${need.name}: ${need.type}${given} (${ruleOf(graph, need)})`;
  });
  return lines.length > 0 ? [`  ${title}:`, ...lines] : [];
}

function useLine(graph: WiringGraph, consumer: DiagramNode, need: GraphNeed): string {
  const where = consumer.provider ? ` at ${placeOf(consumer.provider)}` : ", a root,";
  if (need.rule === "hook") return `    ${consumer.name}${where} is called for each ${need.type}`;
  return `    ${stepOf(consumer, need)}${where} needs ${need.type}: ${ruleOf(graph, need)}`;
}

function isUnserved(need: GraphNeed): boolean {
  return need.rule === "missing" || need.providers.length === 0;
}

function withoutSpaces(text: string): string {
  return text.replace(/\s/g, "");
}

function errorLines(error: GraphError): string[] {
  return [`  ${headlineOf(error)} (${placeOf(error)})`, ...error.details.map((line) => `    ${line}`)];
}

function notFound(query: string, graphs: readonly WiringGraph[]): string[] {
  const providers = graphs.flatMap((graph) => graph.providers);
  const roots = graphs.flatMap((graph) => graph.scopes).flatMap((scope) => scope.roots);
  const needs = [...roots, ...providers.flatMap((provider) => provider.needs)];
  const close = closeNames(query.trim(), [...providers.flatMap(providerSpellings), ...needs.flatMap(needSpellings)]);
  const where = graphs.map((graph) => ownerOf(graph, 0)).join(" or ") || "this project";
  return [
    `Nothing in ${where} provides or needs ${query}.`,
    close.length > 0 ? `  close names: ${close.join(", ")}` : "  di-gen graph lists every provider and need.",
  ];
}
