// The names that a container gives the generated file.
import { capitalized, pascalCase } from "./code.js";
import type { Scope } from "./nodes.js";

export function exportedNames(container: string): { type: string; create: string; graph: string } {
  const name = capitalized(container);
  return { type: container, create: `create${name}`, graph: `graph${name}` };
}

/** It stands apart from the others, since a container may have this name: a type and a constant can share one. */
export function rootsNameOf(container: string): string {
  return `roots${capitalized(container)}`;
}

export function typeNameOf(scope: Scope, container: Scope): string {
  return scope.parent ? `${container.name}${pascalCase(scope.name)}Scope` : container.name;
}

export function openerNameOf(scope: Scope): string {
  return `create${pascalCase(scope.name)}Scope`;
}

/** What an owner has of its own. `then` would make it look like a promise. */
export const ownerMembers: ReadonlySet<string> = new Set([
  ...["dispose", "resolve", "then", "constructor", "__proto__"],
  ...["$parent", "$closed", "$classes", "$owned", "$child", "$older", "$newer", "$known", "$holders", "$sort"],
  ...["$pending", "$closing", "$step", "$failure", "$label", "$outcome", "$cutShort", "$signal", "$abort"],
  ...["$lifecycle", "$inventory", "$isUnitOfWork"],
]);
