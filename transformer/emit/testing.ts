// The parts that only a container from `.testing()` has.
import { compareText } from "../diagnostics/diagnostic.js";
import { faultsIn, memberName, quote } from "../graph/data/code.js";
import { typeNameOf } from "../graph/data/names.js";
import {
  type Edge,
  isCondition,
  isEager,
  isUnasked,
  isWithin,
  type Node,
  type Scope,
  undecorated,
} from "../graph/data/nodes.js";
import { groupBy } from "../graph/data/traversal.js";
import { takesAnything, type TypeRef } from "../graph/data/types.js";
import { isMockable, type Replaceable } from "../graph/plan/replacements.js";
import type { Context } from "./context.js";
import { camelCase } from "./identifiers.js";
import { block, call, list, property } from "./layout.js";
import { instanceOf, replacementsAt } from "./site.js";
import { byKey } from "./test-steps.js";

/** The interface that has the type of each replacement key. */
function providersType(scope: Scope, context: Context): string {
  return context.topLevelWord(`${typeNameOf(scope, context.plan.container)}Providers`);
}

export function replacementsType(scope: Scope, context: Context): string {
  return `${context.module.runtimeType("Fakes")}<${providersType(scope, context)}>`;
}

export function peekableType(context: Context): string {
  return `${context.module.runtimeType("Peekable")}<${providersType(context.plan.container, context)}>`;
}

/** Those whose type can be written: the others cannot be named in a test either. */
function replaceableIn(scope: Scope, context: Context): [string, Replaceable][] {
  const { catalog } = context.plan.wiring.levels;
  return [...(context.replacements?.of(scope) ?? [])]
    .filter(([, { types, place }]) => types.every((type) => faultsIn(catalog.spell(type, place)).length === 0))
    .sort(([a], [b]) => compareText(a, b));
}

function admitsUndefined(types: readonly TypeRef[]): boolean {
  return types.every((type) => type.orUndefined || takesAnything(type));
}

export function testingDeclarations(context: Context): string[] {
  const { replacements, plan, module } = context;
  if (!replacements) return [];
  const interfaces = plan.wiring.scopes.map((scope) => {
    const members = replaceableIn(scope, context).map(([key, { types, place }]) => {
      const spelled = [...new Set(types.map((type) => context.spell(type, place)))];
      const isPlain = spelled.length === 1 && !spelled[0]?.includes("=>");
      const type = isPlain ? spelled.join() : spelled.map((each) => `(${each})`).join(" & ");
      return `readonly ${memberName(key)}: ${type};`;
    });
    return block(
      `interface ${providersType(scope, context)}`,
      members.length > 0 ? members : ["readonly [key: string]: never;"],
    );
  });
  const linkOf = (edge: Edge) => {
    const { to, supply, guards } = edge;
    const otherSides = guards.map(({ condition, side }) => `${side ? "unless" : "when"} ${context.keyOf(condition)}`);
    const marks = [...(isEager(edge) ? [] : ["(later)"]), ...(isUnasked(edge) && !isCondition(to) ? ["(eager)"] : [])];
    return `[${[context.keyOf(to), ...replacements.sparing(supply), ...otherSides, ...marks].map(quote).join(", ")}]`;
  };
  const links = (edges: readonly Edge[]) => [...new Set(edges.map(linkOf))];
  const needs = byKey(plan.wiring.nodes, context)
    .filter(({ edges }) => edges.length > 0)
    .map((node) => `${property(context.keyOf(node), `[${links(node.edges).join(", ")}]`)},`);
  // An unlisted class that a hook is for is built only if something that is not replaced needs it.
  const roots = plan.wiring.scopes
    .flatMap(({ edges }) => edges)
    .filter((edge) => !isUnasked(edge) || edge.need.name !== "hooked");
  const table = [
    `roots: ${list("[", links(roots), "]")},`,
    block("needs:", needs, ","),
    `makers: () => ${makersOf(context)},`,
  ];
  return [...interfaces, block(`const ${linksName(context)}: ${module.runtimeType("Links")} =`, table, ";")];
}

/** A row for each provider that can be mocked: what `real` names it by, and the keys of its nodes. */
function makersOf(context: Context): string {
  const { plan, module } = context;
  const mockable = plan.wiring.nodes.filter((node) => isMockable(node) && !plan.hookOf(node));
  const rows = groupBy(mockable, (node) => `${node.identity} ${undecorated(node).source.id}`).map((nodes) => {
    const [maker] = nodes.map(undecorated).map((node) => {
      const { construction, name } = node.source;
      if (!("callee" in construction)) return "undefined";
      // Naming a lazy class here would load its module.
      return plan.unloaded.has(node) ? quote(name ?? "") : module.render(construction.callee);
    });
    return `[${[maker, ...nodes.map((node) => quote(context.keyOf(node))).sort(compareText)].join(", ")}]`;
  });
  return list("[", rows.sort(compareText), "]");
}

/** The statement that lets `peek` reach the providers that the owner can hand out at once. */
export function offerToPeek(scope: Scope, context: Context): string[] {
  const { plan, module } = context;
  if (!context.replacements) return [];
  const site = { context, scope };
  const isAtHand = (node: Node) =>
    !node.args && !plan.unloaded.has(node) && !["input", "fresh task"].includes(plan.formOf(node));
  const rows = context
    .nodesOf(scope)
    .filter((node) => isAtHand(node) && !isCondition(node) && node.source.construction.kind !== "binder")
    .map((node) => `[${quote(context.keyOf(node))}, () => ${instanceOf(node, site)}]`);
  const args = [context.self(scope), replacementsAt(site), list("[", rows.sort(compareText), "]")];
  return [`${call(module.runtime("offerToPeek"), args)};`];
}

function linksName(context: Context): string {
  return context.topLevelWord(`${camelCase(context.plan.container.name)}Links`);
}

/** `around` is the expression for the replacements of the owner around this one. */
export function newReplacements(scope: Scope, context: Context, around?: string): string {
  const replaceable = replaceableIn(scope, context);
  const keysOf = (some: typeof replaceable) =>
    list(
      "[",
      some.map(([key]) => quote(key)),
      "]",
    );
  const emptiable = replaceable.filter(([, { types }]) => admitsUndefined(types));
  const args = [
    linksName(context),
    keysOf(replaceable),
    givenTo(scope, context),
    around ?? "undefined",
    keysOf(emptiable),
    ...(scope.parent ? [] : [context.word("testOptions")]),
  ];
  return call(`new ${context.module.runtime("Replacements")}`, args);
}

/** The caller's replacements, kept from the owner if a function in it could return one as its own. */
function givenTo(scope: Scope, context: Context): string {
  const { adopters, lentIfReplaced } = context.plan.disposal;
  const given = context.word("replacements");
  if (![...adopters].some(({ owner, edges }) => edges.length > 0 && isWithin(owner, scope))) return given;
  const uses = [...lentIfReplaced].filter(({ to }) => isWithin(to.owner, scope));
  const keys = new Set(uses.flatMap(({ supply }) => [...(context.replacements?.at(supply).keys() ?? [])]));
  const lent = keys.size > 0 ? [list("[", [...keys].sort(compareText).map(quote), "]")] : [];
  return call(context.module.runtime("keepReplacements"), [context.self(scope), given, ...lent]);
}
