// `createX`: straight-line start-up, with builders only for what cannot be a plain line.
import { memberName, quote } from "../graph/data/code.js";
import { exportedNames, openerNameOf } from "../graph/data/names.js";
import { type Edge, isBinding, type Supply } from "../graph/data/nodes.js";
import { edgesOf } from "../graph/data/supplies.js";
import { openedScopes } from "../graph/plan/leads.js";
import { buildersOf } from "./builders.js";
import type { Context } from "./context.js";
import { inventoryDescription, inventorySetUp } from "./inventory.js";
import { arrow, block, call, lines, list, paragraphs, property } from "./layout.js";
import { lifecycleSetUp, startPhase } from "./lifecycle.js";
import { baseClassOf, isBuiltAtEachRead, isUnitOfWork, parametersOf, readsInputs, resultOf } from "./owners.js";
import { resolvedClasses, tableOf } from "./roots.js";
import { opener, scopeClass } from "./scope.js";
import { StartUp } from "./start-up.js";
import { expressionFor } from "./supply.js";
import { newReplacements, offerToPeek } from "./testing.js";

export function createFunction(context: Context): string {
  const { plan } = context;
  const { container } = plan;
  // The owner takes its name before any instance can.
  if (!plan.isPlainObject) context.word("owner");
  const body = bodyOf(context);
  const hasOwner = context.usesOwner() || plan.undoesStart;
  const setUp = [
    ...(hasOwner ? [`const ${context.word("owner")} = new ${baseClassOf(container, context)}();`] : []),
    ...(context.replacements ? [`const ${context.word("replaced")} = ${newReplacements(container, context)};`] : []),
    ...lifecycleSetUp(context),
    ...inventorySetUp(context),
  ];
  const keyword = plan.startsAsync ? "export async function" : "export function";
  const parameters = parametersOf(container, context, readsInputs(container, context));
  const head = `${list(`${keyword} ${exportedNames(container.name).create}(`, parameters, ")")}: ${resultOf(container, context)}`;
  return block(head, [...setUp, ...(plan.undoesStart ? [undoing(body, context)] : body)]);
}

function undoing(body: readonly string[], context: Context): string {
  const { plan, module } = context;
  const [owner, error] = [context.word("owner"), context.word("error")];
  const name = plan.startsAsync ? "abandonAsync" : "abandon";
  const undo = plan.hasLifecycle
    ? `${context.word("lifecycle")}.${name}(${error})`
    : `${module.runtime(name)}(${owner}, ${error})`;
  return lines([block("try", body, ` catch (${error}) {`), `  ${plan.startsAsync ? "return" : "throw"} ${undo};`, "}"]);
}

function bodyOf(context: Context): string[] {
  const { container, wiring } = context.plan;
  // A constructor may call an opener, so then the scopes come first, and the constants they read need their types.
  const scopesFirst = context.nodesOf(container).some((node) => openedScopes(node).length > 0);
  const inScopes = [...wiring.scopes.slice(1), ...wiring.nodes.filter((node) => node.owner.parent)];
  const startUp = new StartUp(
    context,
    new Set(scopesFirst ? inScopes.flatMap(({ edges }) => edges.map((edge) => edge.to)) : []),
  );

  // What a hook is for takes its name before the hook's parameter can.
  for (const node of context.plan.hooked) context.nameOf(node);
  const declarations = startUp.declarations();
  const builders = buildersOf(container, context).flatMap(({ state }) => state);
  const steps = startUp.steps();
  const scopes = [
    ...wiring.scopes.slice(1).map((scope) => [scopeClass(scope, context)]),
    container.children.map((scope) => opener(scope, context)),
  ];
  const isPlain = builders.length === 0 && !scopesFirst;
  const opening = isPlain
    ? [[...declarations, ...steps]]
    : [declarations, builders, ...(scopesFirst ? scopes : []), steps];
  const closing = [
    startPhase(context),
    inventoryDescription(context),
    offerToPeek(container, context),
    context.plan.isPlainObject ? plainObject(context) : exposure(context),
  ];
  return paragraphs([...opening, ...(scopesFirst ? [] : scopes), ...closing]);
}

function exposure(context: Context): string[] {
  const { plan, module } = context;
  const scope = plan.container;
  const fields: string[] = [];
  const getters: string[] = [];
  const deferred: string[] = [];
  const unlessStarted: string[] = [];
  for (const root of scope.supplies) {
    const value = expressionFor(root, { context, scope });
    if (isBuiltAtEachRead(root, scope)) getters.push(property(root.need.name, arrow("()", value)));
    else if (waitsForFirstRead(root, context)) deferred.push(property(root.need.name, arrow("()", value)));
    else if (context.replacements) unlessStarted.push(property(root.need.name, arrow("()", value)));
    else fields.push(property(root.need.name, value));
  }
  const openers = scope.children.map(openerNameOf).map((name) => property(name, context.word(name)));
  const classes =
    scope.resolvable.length > 0 ? arrow("()", resolvedClasses(scope, context) ?? "") : tableOf(scope, context);
  const members = [...fields, ...openers, ...(classes ? [`$classes: ${classes}`] : []), `$label: ${quote(scope.name)}`];
  if (isUnitOfWork(scope, context)) members.push("$isUnitOfWork: true");
  const give = (helper: string, given: readonly string[]) =>
    call(`${helper}<${scope.name}>`, [context.word("owner"), list("{", given, "}")]);
  return [
    ...(getters.length > 0 ? [`${give(module.runtime("exposeGetters"), getters)};`] : []),
    ...(deferred.length > 0 ? [`${give(module.runtime("exposeOnDemand"), deferred)};`] : []),
    ...(unlessStarted.length > 0 ? [`${give(`${context.word("replaced")}.exposeRoots`, unlessStarted)};`] : []),
    `return ${give(module.runtime("expose"), members)};`,
  ];
}

/** A root that is built on demand keeps what it gave first, as the others do. */
function plainObject(context: Context): string[] {
  const scope = context.plan.container;
  const kept: string[] = [];
  const roots = scope.supplies.map((root) => {
    const { name, type, place } = root.need;
    const value = expressionFor(root, { context, scope });
    const getter = (result: string) => block(`get ${memberName(name)}()`, [`return ${result};`]);
    if (isBuiltAtEachRead(root, scope)) return getter(value);
    if (!waitsForFirstRead(root, context)) return property(name, value);
    if (root.kind === "node") return getter(value);
    const variable = context.word(`_${name}`, scope, "root");
    kept.push(`let ${variable}: (${context.spell(type, place)}) | undefined;`);
    return getter(`(${variable} ??= ${value})`);
  });
  const openers = scope.children.map(openerNameOf).map((name) => property(name, context.word(name)));
  return [...kept, `return ${list("{", [...roots, ...openers], "}")};`];
}

/** Whether reading the root may build something, which `onDemand()` puts off until then. */
function waitsForFirstRead(root: Supply, { plan }: Context): boolean {
  const builds = (edge: Edge) => isBinding(edge) && !["const", "input"].includes(plan.formOf(edge.to));
  return plan.wiring.levels.isOnDemand && edgesOf(plan.container, [root]).some(builds);
}
