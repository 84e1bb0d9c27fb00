// The classes that `resolve` takes, and `rootsX`, which lists them.
import { quote } from "../graph/data/code.js";
import { rootsNameOf, typeNameOf } from "../graph/data/names.js";
import type { Scope } from "../graph/data/nodes.js";
import { partsFor } from "./collections.js";
import type { Context } from "./context.js";
import { camelCase } from "./identifiers.js";
import { classesForNest } from "./inventory.js";
import { arrow, call, list, property } from "./layout.js";
import { isBuiltAtEachRead } from "./owners.js";
import { writerAt } from "./supply.js";

export function tableOf(scope: Scope, context: Context): string | undefined {
  const { plan } = context;
  if (plan.rootClasses.get(scope)?.length === 0) return undefined;
  return context.topLevelWord(`${camelCase(typeNameOf(scope, plan.container))}Classes`);
}

/** For each owner whose roots have classes, the function that lists them. */
export function rootClassTables(context: Context): string[] {
  const { plan, module } = context;
  return [...plan.rootClasses].flatMap(([scope, classes]) => {
    const name = tableOf(scope, context);
    const rows = classes.map(({ value, root }) => `[${module.render(value)}, ${quote(root)}]`);
    return name ? [`const ${name} = (): ${module.runtimeType("RootClasses")} => ${list("[", rows, "]")};`] : [];
  });
}

/** The expression for all that the owner can `resolve`, if there is anything. */
export function resolvedClasses(scope: Scope, context: Context): string | undefined {
  const table = tableOf(scope, context);
  if (scope.resolvable.length === 0) return table && `${table}()`;
  const write = writerAt({ context, scope });
  const rows = scope.resolvable.flatMap(({ value, supply }) =>
    partsFor(
      supply,
      "[]",
      write,
      (given) =>
        `[${context.module.render(value)}, "", ${arrow("()", write(given))}]${given === supply ? "" : " as const"}`,
    ),
  );
  return list("[", [...rows, ...(table ? [`...${table}()`] : [])], "]");
}

export function rootsDeclaration(context: Context): string {
  const { plan, module } = context;
  return `export const ${rootsNameOf(plan.container.name)}: ${module.runtimeType("Roots")} = ${rootsOf(plan.container, context)};`;
}

function rootsOf(scope: Scope, context: Context): string {
  const { module } = context;
  const table = tableOf(scope, context);
  const resolvable = scope.resolvable.map(({ value }) => module.render(value));
  const scopes = scope.children.map((child) => property(child.name, rootsOf(child, context)));
  const classes = { resolvable, transient: transientClasses(scope, context), built: classesForNest(scope, context) };
  const parts = [
    ...(table ? [`roots: ${table}`] : []),
    ...Object.entries(classes)
      .filter(([, values]) => values.length > 0)
      .map(([name, values]) => `${name}: () => ${list("[", values, "]")}`),
    ...(scopes.length > 0 ? [`scopes: ${list("{", scopes, "}")}`] : []),
  ];
  return `/* @__PURE__ */ ${call(module.runtime("rootsOf"), [list("{", parts, "}")])}`;
}

/** The classes for which `resolve` builds a new instance each time. */
function transientClasses(scope: Scope, { plan, module }: Context): string[] {
  const fresh = new Set(scope.supplies.filter((root) => isBuiltAtEachRead(root, scope)).map(({ need }) => need.name));
  return [
    ...(plan.rootClasses.get(scope) ?? []).filter(({ root }) => fresh.has(root)),
    ...scope.resolvable.filter(({ supply }) => isBuiltAtEachRead(supply, scope)),
  ].map(({ value }) => module.render(value));
}
