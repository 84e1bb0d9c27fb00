// Which container an expression is, where a project makes more than one.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { lastName, resultsOf } from "./codebase.js";
import type { Surroundings } from "./copy.js";
import { argumentsOf, at, calling, type Value } from "./values.js";

export interface Origin {
  /** Where the container, or the one at the top of its parents, is made. Unset if that cannot be told. */
  readonly root: TS.Node | undefined;
  readonly isChild: boolean;
  /** The options that it is made with. Unset if that cannot be told. */
  readonly options?: readonly Value[];
}

export const unknownOrigin: Origin = { root: undefined, isChild: false };

/** Of the container that a method is called on. */
export function originOfCall(around: Surroundings, call: Value & { node: TS.CallExpression }): Origin {
  const { expression } = call.node;
  return ts.isPropertyAccessExpression(expression) ? originOf(around, at(expression.expression, call)) : unknownOrigin;
}

export function originOf(around: Surroundings, container: Value, depth = 0): Origin {
  const { values, codebase } = around.reading;
  const resolved = values.resolve(container);
  const { node } = resolved;
  if (depth > 8) return unknownOrigin;
  if (ts.isCallExpression(node)) {
    const callee = values.functionOf(at(node.expression, resolved));
    const result = callee && resultsOf(callee.node).at(-1);
    if (callee && result) return originOf(around, { node: result, bindings: calling(callee, resolved) }, depth + 1);
    if (ts.isPropertyAccessExpression(node.expression) && lastName(node.expression) !== "createContainer") {
      const parent = originOf(around, at(node.expression.expression, resolved), depth + 1);
      if (!/^create(Child|Scope)/.test(node.expression.name.text)) return parent;
      const options = parent.options && { options: [...argumentsOf(resolved), ...parent.options] };
      return { ...parent, ...options, isChild: true };
    }
  }
  const isMade =
    ts.isCallOrNewExpression(node) && codebase.nameIn(around.dialect.packages, node.expression) !== undefined;
  if (!isMade) return unknownOrigin;
  const options = argumentsOf(resolved);
  const parent = values.member(options[0], "parent");
  return { root: parent ? originOf(around, parent, depth + 1).root : node, isChild: !!parent, options };
}
