// The calls that follow `bind(token)`, also where the binding is returned or kept in a variable.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { wrapped } from "../source/codebase.js";
import type { Reading } from "../source/reading.js";
import { argumentsOf, at, callsAround, type Value } from "../source/values.js";

export type Chain = ReadonlyMap<string, readonly Value[]>;

/** It is empty if some of the calls cannot be found, or may not run. */
export function chainAfter({ codebase }: Reading, start: Value): Chain {
  const chain = new Map<string, readonly Value[]>();
  const follow = (value: Value): boolean => {
    const { parent } = wrapped(value.node);
    if (ts.isAwaitExpression(parent)) return follow(at(parent, value));
    if (ts.isPropertyAccessExpression(parent) && ts.isCallExpression(parent.parent)) {
      const call = at(parent.parent, value);
      chain.set(parent.name.text, argumentsOf(call));
      return follow(call);
    }
    if (ts.isVariableDeclaration(parent))
      return codebase
        .referencesTo(parent)
        .every((each) => blockOf(each) === blockOf(parent) && follow(at(each, value)));
    if (ts.isBinaryExpression(parent)) return parent.operatorToken.kind !== ts.SyntaxKind.EqualsToken;
    if (ts.isCallOrNewExpression(parent)) return false;
    const [caller] = ts.isReturnStatement(parent) || ts.isArrowFunction(parent) ? callsAround(value) : [];
    // The callback of a loop is bound to a member of the list, and not to a call.
    return !caller || !ts.isCallExpression(caller.node) || follow(caller);
  };
  return follow(start) ? chain : new Map();
}

function blockOf(node: TS.Node): TS.Node | undefined {
  return ts.findAncestor(node, ts.isStatement)?.parent;
}
