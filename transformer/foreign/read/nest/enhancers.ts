// The classes that Nest builds because a decorator or `configure` names them.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import type { Side } from "../old-graph.js";
import { both, type Choice } from "../source/choices.js";
import { descendants, excerpt, isSource } from "../source/codebase.js";
import { argumentsOf, at, type Value } from "../source/values.js";
import type { Context } from "./context.js";
import { isNests } from "./decorators.js";
import type { ClassValue, Gap } from "./model.js";
import { nestPackages } from "./source.js";

export interface Named {
  readonly value: ClassValue;
  /** Where it is named. */
  readonly node: TS.Node;
  readonly when: readonly Side[];
}

const uses = /^Use(Guards|Interceptors|Pipes|Filters)$/;

/** The guards, interceptors, pipes and filters of a class. Those that cannot be read are added to `gaps`. */
export function enhancersOf(context: Context, declared: ClassValue, gaps: Gap[]): Named[] {
  const { source, injection, objects } = context;
  const { classes } = source.lineageOf(declared);
  const methods = classes.flatMap((each) =>
    each.node.members.filter(ts.isMethodDeclaration).map((node) => ({ ...each, node })),
  );
  const names = new Set<string>();
  const inForce = methods.filter(({ node }) => node.body && names.size < names.add(node.name.getText()).size);
  const used = [...classes, ...inForce]
    .flatMap((each) => injection.decorators.on(each.node, each))
    .flatMap((decorator) => {
      const { node, given, isConditional } = decorator;
      if (injection.decorators.mayApply(decorator, uses) || (isConditional && isNests(decorator, uses))) {
        gaps.push({ node, text: `Which guards, pipes, interceptors or filters ${excerpt(node)} adds cannot be read.` });
        return [];
      }
      return isNests(decorator, uses) ? classesAmong(context, source.choices.spread(given), gaps) : [];
    });
  const onParameters = methods.flatMap((method) =>
    method.node.parameters.flatMap((node) => injection.decorators.on(node, method)),
  );
  const given = source.choices.spread(onParameters.flatMap((each) => each.given));
  const pipes = classesAmong(
    context,
    given.flatMap((each) => {
      const listed = objects.plain(each.value, "pipes");
      return listed ? objects.entries(listed) : each;
    }),
    [],
  ).filter(({ value }) => source.codebase.checker.getTypeAtLocation(value.node).getProperty("transform"));
  return [...used, ...pipes];
}

export function middlewareOf(context: Context, declared: ClassValue, gaps: Gap[]): Named[] {
  const { source } = context;
  const [configure] = source
    .lineageOf(declared)
    .classes.flatMap((each) =>
      each.node.members.filter((member) => member.name?.getText() === "configure").map((member) => at(member, each)),
    );
  if (!configure) return [];
  const [consumer] = ts.isMethodDeclaration(configure.node) ? configure.node.parameters : [];
  for (const use of consumer ? source.codebase.referencesTo(consumer) : [])
    if (!ts.isPropertyAccessExpression(use.parent))
      gaps.push({ node: use, text: `The middleware that ${excerpt(use.parent)} applies cannot be read.` });
  return descendants(configure.node, ts.isCallExpression).flatMap((node) => {
    if (!ts.isPropertyAccessExpression(node.expression) || node.expression.name.text !== "apply") return [];
    if (
      !source.codebase.nameIn(nestPackages, node.expression.name) &&
      node.expression.expression.getText() !== consumer?.name.getText()
    )
      return [];
    const call = at(node, configure);
    const when = both([], ...source.choices.sidesAround(call, configure.node));
    return when ? classesAmong(context, source.choices.spread(argumentsOf(call), when), gaps) : [];
  });
}

/** The app's own classes. An instance or a function has no needs, and a package's class has none that can be seen. */
function classesAmong({ source, order }: Context, given: readonly Choice[], gaps: Gap[]): Named[] {
  const mayBeOwnClass = (value: Value) => {
    const { node } = source.values.resolve(value);
    if (
      !isSource(node) ||
      ts.isNewExpression(node) ||
      (ts.isCallExpression(node) && source.calleeOf({ ...value, node }))
    )
      return false;
    const type = source.codebase.checker.getTypeAtLocation(value.node);
    return type.getCallSignatures().length === 0 && !ts.isObjectLiteralExpression(node);
  };
  return given.flatMap(({ value, when, isUnreadable }) => {
    const declared = isUnreadable || order.of(value) ? undefined : source.classOf(value);
    if (declared) return isSource(declared.node) ? { value: declared, node: value.node, when } : [];
    if (isUnreadable || mayBeOwnClass(value))
      gaps.push({ node: value.node, text: `What Nest builds for ${excerpt(value.node)} cannot be read.` });
    return [];
  });
}
