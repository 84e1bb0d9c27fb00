import type { GraphError, GraphNeed, WiringGraph } from "../../runtime/graph.js";
import { closeNames } from "./close-names.js";
import { errorsAbout, stepOf, toDiagram, type DiagramNode } from "./diagram.js";
import { pathFinder } from "./paths.js";
import { needSpellings, providerSpellings } from "./spellings.js";
import { factsOf, headlineOf, ownerOf, placeOf, printable, ruleOf } from "./words.js";

/** Says which providers serve a type or name, by which rule, and who needs them. The text ends in a newline. */
export function explain(query: string, graphs: readonly WiringGraph[]): { found: boolean; text: string } {
  const sections = graphs.flatMap((graph) => explainIn(graph, query));
  const found = sections.length > 0;
  const paragraphs = found ? sections : [notFound(query, graphs)];
  return { found, text: paragraphs.map((lines) => lines.map((line) => `${printable(line)}\n`).join("")).join("\n") };
}

function explainIn(graph: WiringGraph, query: string): string[][] {
  const diagram = toDiagram(graph);
  const pathTo = pathFinder(diagram);
  const wanted = withoutSpaces(query);
  const isWanted = (spellings: string[]) => spellings.some((spelling) => withoutSpaces(spelling) === wanted);

  function useLine(consumer: DiagramNode, need: GraphNeed): string {
    const where = consumer.provider ? ` at ${placeOf(consumer.provider)}` : ", a root,";
    return `    ${stepOf(consumer, need)}${where} needs ${need.type}: ${ruleOf(graph, need)}`;
  }

  const sections: string[][] = [];
  for (const node of diagram.nodes) {
    if (!node.provider) continue;
    const served = node.incoming.find(({ need }) => !isUnserved(need) && isWanted(needSpellings(need)));
    if (!served && !isWanted(providerSpellings(node.provider))) continue;
    const path = pathTo(node);
    sections.push([
      served && served.need.type !== node.name
        ? `${graph.container}: ${served.need.type} is served by ${node.name}`
        : `${graph.container}: ${node.name} is a provider`,
      ...factsOf(graph, node.provider).map(([term, value]) => `  ${term}: ${value}`),
      node.incoming.length > 0 ? "  needed by:" : "  needed by: nothing",
      ...node.incoming.map(({ from, need }) => useLine(from, need)),
      `  path: ${path.length > 0 ? [...path, node.name].join(" -> ") : "no root reaches it"}`,
      ...node.errors.flatMap(errorLines),
    ]);
  }

  const unserved = new Map<string, { consumer: DiagramNode; need: GraphNeed }[]>();
  for (const consumer of diagram.nodes) {
    for (const need of consumer.needs) {
      if (!isUnserved(need) || !isWanted(needSpellings(need))) continue;
      const uses = unserved.get(need.type) ?? [];
      unserved.set(need.type, uses);
      uses.push({ consumer, need });
    }
  }
  for (const [type, uses] of unserved) {
    const hasFailed = uses.some(({ need }) => need.rule === "missing");
    const errors = new Set(uses.flatMap(({ consumer, need }) => errorsAbout(diagram, consumer, need)));
    sections.push([
      `${graph.container}: ${type} ${hasFailed ? "could not be wired" : "is served by no provider"}`,
      "  needed by:",
      ...uses.map(({ consumer, need }) => useLine(consumer, need)),
      ...uses
        .slice(0, 1)
        .map(({ consumer, need }) => `  path: ${[...pathTo(consumer), stepOf(consumer, need)].join(" -> ")}`),
      ...[...errors].flatMap(errorLines),
    ]);
  }
  return sections;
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
