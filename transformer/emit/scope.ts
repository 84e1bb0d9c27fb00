// A scope is a class with fixed fields, declared inside `createX` so that it reads the singletons as plain constants.
import { memberName, pascalCase, quote } from "../graph/data/code.js";
import { openerNameOf } from "../graph/data/names.js";
import type { Scope, Supply } from "../graph/data/nodes.js";
import { startTasksOf } from "../graph/plan/start.js";
import { eagerNodesOf } from "../graph/plan/timing.js";
import { buildersOf } from "./builders.js";
import { constructionOf } from "./construction.js";
import type { Context } from "./context.js";
import { arrow, block, call, lines, list, paragraphs } from "./layout.js";
import {
  baseClassOf,
  forwardedArguments,
  isBuiltAtEachRead,
  isUnitOfWork,
  parametersOf,
  readsInputs,
  resultOf,
} from "./owners.js";
import { buildStep, startTaskList } from "./presence.js";
import { resolvedClasses } from "./roots.js";
import { expressionFor } from "./supply.js";
import { newReplacements, offerToPeek } from "./testing.js";

/**
 * A scope that keeps more instances than this only declares their fields, in an interface. Setting them all would slow
 * each opening, and the compiler takes far longer over that many fields of a class.
 */
const mostFields = 300;

function classNameOf(scope: Scope, context: Context): string {
  return context.word(`${pascalCase(scope.name)}Scope`);
}

export function scopeClass(scope: Scope, context: Context): string {
  const builders = buildersOf(scope, context);
  const roots = scope.supplies.map((root) => rootGetter(root, scope, context));
  const { fields, constructor } = constructorOf(scope, context);
  const table = resolvedClasses(scope, context);
  const classes = table
    ? [block(`override $classes(): ${context.module.runtimeType("RootClasses")}`, [`return ${table};`])]
    : [];
  const methods = [
    constructor,
    ...roots.map((root) => root.getter),
    ...scope.children.map((child) => opener(child, context)),
    ...classes,
    block("override get $label(): string", [`return ${quote(scope.name)};`]),
    ...(isUnitOfWork(scope, context) ? [block("override get $isUnitOfWork(): boolean", ["return true;"])] : []),
    ...builders.flatMap((builder) => builder.methods),
  ];
  const caches = builders.flatMap(({ cache }) => cache ?? []);
  const isLarge = caches.length > mostFields;
  const state = [
    ...fields,
    ...roots.flatMap((root) => root.fields),
    ...(isLarge ? [] : caches.map(({ name, type }) => `${name}: ${type} | undefined = undefined;`)),
    ...builders.flatMap((builder) => builder.state),
  ];
  const name = classNameOf(scope, context);
  return lines([
    ...(isLarge
      ? [
          block(
            `interface ${name}`,
            caches.map((cache) => `${cache.name}?: ${cache.type};`),
          ),
        ]
      : []),
    block(
      `class ${name} extends ${baseClassOf(scope, context)}`,
      paragraphs([state, ...methods.map((method) => [method])]),
    ),
  ]);
}

function constructorOf(scope: Scope, context: Context): { fields: string[]; constructor: string } {
  const around = scope.parent?.parent && scope.parent;
  const parent = around ? context.word("parent") : context.word("owner");
  const members: [name: string, type: string, value: string][] = [];
  if (around) members.push([context.word("parent", scope), classNameOf(around, context), parent]);
  if (context.replacements) {
    const inherited = around ? `${parent}.${context.word("replaced", around)}` : context.word("replaced");
    members.push([
      context.word("replaced", scope),
      context.module.runtime("Replacements"),
      newReplacements(scope, context, inherited),
    ]);
  }
  for (const node of context.nodesOf(scope)) {
    if (context.plan.formOf(node) !== "input") continue;
    members.push([context.nameOf(node), context.typeOf(node), constructionOf(node, { context, scope })]);
  }
  const parameters = [
    ...(around ? [`${parent}: ${classNameOf(around, context)}`] : []),
    ...parametersOf(scope, context, readsInputs(scope, context)),
  ];
  const body = [
    `super(${parent});`,
    ...members.map(([name, , value]) => `this.${name} = ${value};`),
    ...offerToPeek(scope, context),
  ];
  return {
    fields: members.map(([name, type]) => `readonly ${name}: ${type};`),
    constructor: block(list("constructor(", parameters, ")"), body),
  };
}

function rootGetter(root: Supply, scope: Scope, context: Context): { fields: string[]; getter: string } {
  const { name, type, place } = root.need;
  const spelled = context.spell(type, place);
  const head = `get ${memberName(name)}(): ${spelled}`;
  const value = expressionFor(root, { context, scope });
  const isKept = root.kind === "node" || root.kind === "absent" || root.kind === "member";
  if (isKept || isBuiltAtEachRead(root, scope)) return { fields: [], getter: block(head, [`return ${value};`]) };
  const field = context.word(`_${name}`, scope, "root");
  return {
    fields: [`${field}: (${spelled}) | undefined = undefined;`],
    getter: block(head, [`return (this.${field} ??= ${value});`]),
  };
}

/** A constant for a scope of the container, a method for a scope inside another. */
export function opener(scope: Scope, context: Context): string {
  const { plan, module } = context;
  const isMethod = scope.parent?.parent !== undefined;
  const created = call(`new ${classNameOf(scope, context)}`, [
    ...(isMethod ? ["this"] : []),
    ...forwardedArguments(scope, context),
  ]);
  const signature = `${list("(", parametersOf(scope, context), ")")}: ${resultOf(scope, context)}`;
  const name = isMethod ? openerNameOf(scope) : context.word(openerNameOf(scope));
  const tasks = startTasksOf(scope, plan.leads, plan.timing);
  const eager = eagerNodesOf(scope).filter((node) => !plan.isTask(node));
  if (tasks.length === 0 && eager.length === 0) {
    return isMethod ? block(name + signature, [`return ${created};`]) : `const ${name} = ${arrow(signature, created)};`;
  }
  const local = context.word("scope");
  const site = { context, scope, self: local };
  const steps = eager.flatMap((node) => buildStep(node, plan.demand.unasked(node), site));
  const building = steps.length > 0 ? [block("() =>", steps)] : [];
  const started =
    tasks.length > 0
      ? call(module.runtime("startScope"), [local, startTaskList(tasks, site), ...building])
      : call(module.runtime("startScopeSync"), [local, ...building]);
  const body = [`const ${local} = ${created};`, `return ${started};`];
  const keyword = tasks.length > 0 ? "async " : "";
  return isMethod
    ? block(keyword + name + signature, body)
    : block(`const ${name} = ${keyword}${signature} =>`, body, ";");
}
