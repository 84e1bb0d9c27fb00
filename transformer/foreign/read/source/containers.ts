// Which container an expression is, where a project makes more than one.
import type * as TS from "typescript";
import { groupBy } from "../../../group-by.js";
import { ts } from "../../../project/compiler.js";
import { descendants, hasBody, idOf, isSource, lastName, resultsOf, wrapped } from "./codebase.js";
import type { Surroundings } from "./copy.js";
import { argumentsOf, at, calling, callsAround, isWritten, type Value } from "./values.js";

export interface OldContainer {
  /** The same for the same container. One function that makes a container for each caller gives one key. */
  readonly key: string;
  /** The expression that makes it, or the library's declaration of a global one. */
  readonly made: Value;
  readonly parent: OldContainer | undefined;
}

const maxSteps = 12;

export function rootOf(container: OldContainer): OldContainer {
  return container.parent ? rootOf(container.parent) : container;
}

/** The container and its ancestors, nearest first. */
export function familyOf(container: OldContainer | undefined): OldContainer[] {
  return container ? [container, ...familyOf(container.parent)] : [];
}

/** Unset if that cannot be told. */
export function containerOf(around: Surroundings, value: Value, steps = 0): OldContainer | undefined {
  const { values, codebase } = around.reading;
  const resolved = values.resolve(value);
  const { node } = resolved;
  const next = (each: Value | undefined) => each && containerOf(around, each, steps + 1);
  if (steps > maxSteps) return undefined;
  if (!isSource(node)) {
    const isGlobal =
      ts.isVariableDeclaration(node) &&
      around.dialect.packages.test(codebase.packageOf(node)?.name ?? "") &&
      /Container$/.test(node.type?.getText() ?? "");
    return isGlobal ? { key: "global", made: resolved, parent: undefined } : undefined;
  }
  if (!ts.isCallOrNewExpression(node)) return next(onlyAssigned(around, resolved));

  const name = codebase.nameIn(around.dialect.packages, node.expression);
  if (name === undefined) {
    const callee = ts.isCallExpression(node) ? values.functionOf(at(node.expression, resolved)) : undefined;
    const results = callee ? resultsOf(callee.node) : [];
    const [first, ...others] = results.map((result) => next({ node: result, bindings: calling(callee!, resolved) }));
    return others.every((other) => other?.key === first?.key) ? first : undefined;
  }
  const receiver = ts.isPropertyAccessExpression(node.expression)
    ? at(node.expression.expression, resolved)
    : undefined;
  if (/^(register|loadModules)/.test(name)) return next(receiver);
  const isChild = /^create(Child|Scope)/.test(name);
  if (!isChild && !/^(create|Typed)?Container$/.test(name)) return undefined;
  const stated = isChild
    ? receiver
    : (values.member(argumentsOf(resolved)[0], "parent") ?? assignedParent(around, resolved));
  if (!stated || values.truth(stated) === false) return { key: idOf(node), made: resolved, parent: undefined };
  // The child of an unknown container is a child all the same.
  const parent = next(stated) ?? { key: "unknown", made: stated, parent: undefined };
  return { key: [parent.key, ...returnsOf(resolved).map(idOf)].join(), made: resolved, parent };
}

/** The expression, and the calls that hand it straight on, up to the one whose result is kept. */
function returnsOf(made: Value): TS.Node[] {
  const { parent } = wrapped(made.node);
  const [call] = ts.isReturnStatement(parent) || hasBody(parent) ? callsAround(made) : [];
  return [made.node, ...(call && ts.isCallExpression(call.node) ? returnsOf(call) : [])];
}

/** What `child.parent = …` gives it. */
function assignedParent({ reading: { codebase } }: Surroundings, made: Value): Value | undefined {
  const { parent: variable } = wrapped(made.node);
  const [assignment] = assignmentsTo("parent", made.node).filter(
    ({ left }) => ts.isPropertyAccessExpression(left) && codebase.declarationOf(left.expression) === variable,
  );
  return assignment && at(assignment.right, made);
}

/** The value of a variable or field that its file sets in one place. */
function onlyAssigned({ reading: { codebase } }: Surroundings, value: Value): Value | undefined {
  const declaration = ts.isPropertyAccessExpression(value.node) ? codebase.declarationOf(value.node) : value.node;
  if (!declaration || !(ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration)))
    return undefined;
  const assigned = assignmentsTo(declaration.name.getText(), declaration)
    .filter(({ left }) => codebase.declarationOf(left) === declaration)
    .map(({ right }) => right);
  const isEmpty = (each: TS.Node) => /^(undefined|null)$/.test(each.getText());
  const [only, other] = [declaration.initializer ?? [], assigned].flat().filter((each) => !isEmpty(each));
  return only && !other ? at(only, value) : undefined;
}

/** Each call on a container asks, so a file is searched once. */
const assignments = new WeakMap<TS.SourceFile, Map<string | undefined, TS.BinaryExpression[]>>();

/** Those to anything of this name, in the file of `near`. */
function assignmentsTo(name: string, near: TS.Node): readonly TS.BinaryExpression[] {
  const file = near.getSourceFile();
  if (!assignments.has(file)) {
    const all = descendants(file, ts.isBinaryExpression).filter(({ left }) => isWritten(left));
    assignments.set(
      file,
      groupBy(all, ({ left }) => lastName(left)),
    );
  }
  return assignments.get(file)!.get(name) ?? [];
}
