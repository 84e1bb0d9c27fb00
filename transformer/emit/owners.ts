// What the container and the scopes have in common: their public type, their parameters and their roots.
import { global, memberName } from "../graph/data/code.js";
import { openerNameOf, typeNameOf } from "../graph/data/names.js";
import type { OwnerKind } from "../graph/plan/plan.js";
import { isEager, type Scope, type Supply } from "../graph/data/nodes.js";
import { edgesOf } from "../graph/data/supplies.js";
import type { Context } from "./context.js";
import { block, list } from "./layout.js";
import { peekableType, replacementsType } from "./testing.js";

const baseClasses: Record<OwnerKind, string> = { plain: "Owner", sync: "SyncOwner", async: "AsyncOwner" };

export function baseClassOf(scope: Scope, { plan, module }: Context): string {
  const kind = plan.ownerKind(scope);
  return module.runtime(kind === "plain" && !scope.parent ? "PlainOwner" : baseClasses[kind]);
}

/** A scope has all of a handle even under `bare()`, since `Scope<Roots>` and the adapters promise that. */
function handleOf(scope: Scope, { plan, module }: Context): string[] {
  if (!scope.parent && plan.isPlainObject) return [];
  const handle = module.runtimeType(plan.ownerKind(scope) === "async" ? "AsyncHandle" : "SyncHandle");
  return [
    !scope.parent && plan.wiring.levels.isBare ? `${module.render(global("Omit"))}<${handle}, "resolve">` : handle,
  ];
}

export function interfaceOf(scope: Scope, context: Context): string {
  const { plan } = context;
  const bases = [...handleOf(scope, context), ...(context.replacements ? [peekableType(context)] : [])].join(", ");
  return block(`export interface ${typeNameOf(scope, plan.container)}${bases && ` extends ${bases}`}`, [
    ...scope.roots.map(({ name, type, place }) => `readonly ${memberName(name)}: ${context.spell(type, place)};`),
    ...scope.children.map(
      (child) => `${list(`${openerNameOf(child)}(`, parametersOf(child, context), ")")}: ${resultOf(child, context)};`,
    ),
  ]);
}

/** The parameters of `createX` or of an opener. `usesInputs` is false where no provider reads them. */
export function parametersOf(scope: Scope, context: Context, usesInputs = true): string[] {
  const name = usesInputs ? context.word("inputs") : context.word("_inputs");
  const members = scope.inputs.map(
    ({ name, type, place }) => `readonly ${memberName(name)}: ${context.spell(type, place)}`,
  );
  const inputs = `${name}: ${list("{", members, "}", ";")}`;
  if (!context.replacements) return members.length > 0 ? [inputs] : [];
  const none = `${name}?: { readonly [input: string]: never }`;
  return [
    members.length > 0 ? inputs : none,
    `${context.word("replacements")}?: ${replacementsType(scope, context)}`,
    ...(scope.parent ? [] : [`${context.word("testOptions")}?: ${context.module.runtimeType("TestOptions")}`]),
  ];
}

/** The arguments that pass those parameters on. */
export function forwardedArguments(scope: Scope, context: Context): string[] {
  if (context.replacements) return [context.word("inputs"), context.word("replacements")];
  return scope.inputs.length > 0 ? [context.word("inputs")] : [];
}

export function readsInputs(scope: Scope, context: Context): boolean {
  return context.nodesOf(scope).some((node) => context.plan.formOf(node) === "input");
}

/** Whether closing the owner commits or rolls back, so that a web adapter must close it before it replies. */
export function isUnitOfWork(scope: Scope, context: Context): boolean {
  return context
    .nodesOf(scope)
    .some(({ source: { construction } }) => construction.kind === "generator" && construction.usesOutcome);
}

export function startsAsync(scope: Scope, { plan }: Context): boolean {
  return scope.parent ? plan.timing.hasStartTasks(scope) : plan.startsAsync;
}

export function resultOf(scope: Scope, context: Context): string {
  const type = typeNameOf(scope, context.plan.container);
  return startsAsync(scope, context) ? `${context.module.render(global("Promise"))}<${type}>` : type;
}

/** Whether each read of the root is a use of a transient. */
export function isBuiltAtEachRead(root: Supply, scope: Scope): boolean {
  return edgesOf(scope, [root]).some((edge) => isEager(edge) && edge.to.lifetime === "transient");
}
