// The classes that Nest has to go on building, by their place in the app. Each reason finishes "It stays, because…".
import type * as TS from "typescript";
import { components, reachable } from "../../../../graph/data/traversal.js";
import { ts } from "../../../../project/compiler.js";
import { descendants, hasBody, isInside } from "../../source/codebase.js";
import type { Container } from "../container.js";
import { type Binding, labelOf } from "../model.js";

const roles: Partial<Record<Binding["role"], string>> = {
  controller: "it is a controller too",
  enhancer: "it is a guard, pipe, interceptor or filter",
  "global enhancer": "it is a guard, pipe, interceptor or filter",
  middleware: "it is middleware too",
  created: "ModuleRef creates it too",
};

export function reasonsToStay(container: Container): Map<Binding, string> {
  const { bindings, perRequest } = container;
  const reasons = new Map<Binding, string>();
  const keep = (some: Iterable<Binding>, reason: string) => {
    for (const binding of some) if (!reasons.has(binding)) reasons.set(binding, reason);
  };
  const needsOf = (binding: Binding) =>
    [...(container.answers.get(binding)?.values() ?? [])].flatMap((answer) => [
      ...answer.bindings,
      ...(answer.rivals ?? []).flatMap((rival) => rival.binding ?? []),
    ]);
  const isUnread = (binding: Binding) =>
    binding.recipe.kind === "unread" ||
    [...(container.answers.get(binding)?.values() ?? [])].some(({ gaps }) => gaps.length > 0);

  for (const binding of bindings) {
    const { role, module, gaps, dependencies, enhancers, lifetime } = binding;
    const asksFor = (label: string) => dependencies.some(({ token }) => token?.label === label);
    const reason =
      roles[role] ??
      (module.package && "a package's module lists it") ??
      (gaps[0] && `something about it is not read. ${gaps[0].text.replace(/\.$/, "")}`) ??
      (perRequest.has(binding) || lifetime === "scoped" ? "it is built for each request" : undefined) ??
      (asksFor("ModuleRef") ? "it uses ModuleRef" : undefined) ??
      (asksFor("INQUIRER") ? "it asks for INQUIRER" : undefined) ??
      (enhancers.some((each) => each.lifetime !== "singleton" || perRequest.has(each))
        ? "one of its guards or the like is not a singleton"
        : undefined);
    if (reason !== undefined) keep([binding], reason);
    if (role === "options") keep(needsOf(binding), `${module.name}, which is a package's, needs it`);
  }
  for (const cycle of components(bindings, needsOf).filter(({ length }) => length > 1))
    keep(
      cycle,
      `it is in a cycle, of ${[...new Set(cycle.map(labelOf))].slice(0, 4).join(", ")}${cycle.length > 4 ? " and more" : ""}`,
    );
  const mayCloseCycle = (binding: Binding) =>
    binding.dependencies.some(({ isForward }) => isForward) && [...reachable([binding], needsOf)].some(isUnread);
  keep(bindings.filter(mayCloseCycle), "its forwardRef may close a cycle that is not read");

  // Nest does not wait for what is fetched, so nothing may be built later than it was.
  for (const { node, answer } of container.fetches) {
    const fetcher = bindings.find((binding) => runsAsItIsBuilt(container, binding, node));
    if (!fetcher) continue;
    const reason = `${labelOf(fetcher)} does not wait for what it fetches from ModuleRef as it is built`;
    keep(reachable(answer.bindings, needsOf), reason);
  }
  return reasons;
}

function runsAsItIsBuilt({ context: { source } }: Container, { recipe }: Binding, call: TS.Node): boolean {
  if (recipe.kind === "factory") return isInside(call, source.values.resolve(recipe.value).node);
  if (recipe.kind !== "class") return false;
  const members = source.lineageOf(recipe.value).classes.flatMap(({ node }) => [...node.members]);
  if (!members.some((member) => isInside(call, member))) return false;
  const isField = (member: TS.Node) =>
    ts.isPropertyDeclaration(member) && !!member.initializer && !hasBody(member.initializer);
  const usedBy = (member: TS.Node) => {
    const names = descendants(member, ts.isPropertyAccessExpression)
      .filter(({ expression }) => expression.kind === ts.SyntaxKind.ThisKeyword)
      .map(({ name }) => name.text);
    return members.filter(({ name }) => name && names.includes(name.getText()));
  };
  const first = members.filter((member) => ts.isConstructorDeclaration(member) || isField(member));
  return [...reachable(first, usedBy)].some((member) => isInside(call, member));
}
