// The two names that an app gets from di-gen's `nestWiring`, once `migrate --write` has switched it.
import { ts } from "../../../project/compiler.js";
import { lastName, unwrapped } from "../source/codebase.js";
import { argumentsOf, at, type Value } from "../source/values.js";
import type { ClassValue } from "./model.js";
import type { Source } from "./source.js";

export function isFromWiring({ codebase }: Source, { node }: Value, name: "wired" | "Wiring"): boolean {
  const declaration = codebase.declarationOf(unwrapped(node));
  if (!declaration || !ts.isBindingElement(declaration)) return false;
  const { initializer: call } = declaration.parent.parent;
  const isWiring = !!call && ts.isCallExpression(call) && lastName(call.expression) === "nestWiring";
  return isWiring && (declaration.propertyName ?? declaration.name).getText() === name;
}

/** The `X` of `wired(X)`. */
export function wiredIn(source: Source, value: Value): ClassValue | undefined {
  const call = source.values.resolve(value);
  if (!ts.isCallExpression(call.node) || !isFromWiring(source, at(call.node.expression, call), "wired"))
    return undefined;
  const [given] = argumentsOf(call);
  return given && source.classOf(given);
}
