// The words that a node's constant, builder or task is named with.
import { type Hoisted, isIdentifierName, pascalCase } from "../graph/data/code.js";
import { type Edge, isNode, type Node } from "../graph/data/nodes.js";
import { findSupplies } from "../graph/data/supplies.js";
import { groupBy } from "../graph/data/traversal.js";
import { distinctions } from "../graph/plan/keys.js";
import type { Plan } from "../graph/plan/plan.js";
import { camelCase } from "./identifiers.js";

/** What a person would call the instance. */
export function nounFor(node: Node): string {
  const { source, provider, name, wraps } = node;
  const { construction, label, type, needs } = source;
  if (construction.kind === "binder") return "boundOptions";
  const isKnownByItsFunction = provider?.isCondition || (type.orVoid && name === undefined);
  if (isKnownByItsFunction && isIdentifierName(label)) return `${camelCase(label)}Result`;
  if (provider?.isCondition) return camelCase(`when ${needs[0]?.name ?? "chosen"}`);
  const hasOwnName = !type.nameOnly && /^[\p{ID_Start}$_][^=|&{]*$/u.test(type.label);
  const words = (wraps ? undefined : name) ?? (hasOwnName ? type.label : nounForNameless(node));
  return camelCase(words ?? "") || "instance";
}

const makingVerb = /^(make|create|build|load|read|open|get|provide|new)(?=\p{Lu})/u;

/** An instance whose type has no name goes by its function, or else by a need that takes it whole. */
function nounForNameless({ source, wraps, reachedBy }: Node): string | undefined {
  const { construction } = source;
  const name = "callee" in construction && !source.isInline ? source.name : undefined;
  if (wraps) return `${name ?? "decorated"} ${nounFor(wraps.node)}`;
  if (source.alias) return source.alias.name;
  if (name && makingVerb.test(name)) return name.replace(makingVerb, "");
  if (reachedBy && !takesMember(reachedBy)) return reachedBy.supply.need.name;
  return construction.kind === "value" && isIdentifierName(construction.written)
    ? `${construction.written} value`
    : name && `${name} result`;
}

function takesMember({ from, supply }: Edge): boolean {
  if (isNode(from) && from.source.construction.kind === "member") return true;
  return findSupplies(from.supplies, "member").some(({ inner }) => inner === supply);
}

/** Nodes that would share a name are told apart by words, since a number would change with their order. */
export function distinctNouns(plan: Plan): (node: Node) => string {
  const traits = distinctions(plan.wiring.nodes, (node) => `${node.owner.id} ${hintFor(node, nounFor(node), plan)}`);
  return (node) => {
    const noun = nounFor(node);
    const words = (traits.get(node) ?? []).map((each) => pascalCase(each).slice(0, 24)).join("");
    if (words === "") return noun;
    return camelCase(words.toLowerCase().includes(noun.toLowerCase()) ? words : `${words} ${noun}`);
  };
}

export function hintFor(node: Node, noun: string, plan: Plan): string {
  const hook = plan.hookOf(node);
  if (hook) return `on${pascalCase(hook.phase)}${pascalCase(node.args?.[0]?.type.label ?? "")}`;
  switch (plan.formOf(node)) {
    case "input":
    case "const":
      return noun;
    case "lazy":
      return `get${pascalCase(noun)}`;
    case "fresh":
      return `new${pascalCase(noun)}`;
    case "task":
      return `${noun}Task`;
    case "fresh task":
      return `new${pascalCase(noun)}Task`;
  }
}

/** Likewise for the functions of the spec that would share a name at the top of the file. */
export function distinctFunctionHints({ wiring }: Plan, nounOf: (node: Node) => string): Map<Hoisted, string> {
  const functions = new Map<Hoisted, Node>();
  for (const node of wiring.nodes) {
    const [part] = "callee" in node.source.construction ? node.source.construction.callee : [];
    if (typeof part === "object" && part.kind === "hoisted" && !functions.has(part)) functions.set(part, node);
  }
  const hooks = new Set(wiring.hooks.map(({ node }) => node));
  const subjectOf = (node: Node) => (hooks.has(node) ? (node.args?.[0]?.type.label ?? "container") : nounOf(node));
  return new Map(
    groupBy(functions, ([{ hint }]) => hint)
      .filter((alike) => alike.length > 1)
      .flat()
      .map(([part, node]) => [part, `${part.hint}For${pascalCase(subjectOf(node))}`]),
  );
}
