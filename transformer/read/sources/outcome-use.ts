// Whether a generator provider uses the value of its `yield`, which makes its owner a unit of work.
import type * as TS from "typescript";
import { Compiler } from "../compiler.js";
import { isGeneratorFunction } from "../syntax.js";
import { asReference } from "../types/anatomy.js";
import { nodesOfBody } from "./results.js";

/**
 * Without a body to read, only a type that takes nothing rules it out. A wrong yes makes a reply wait for a disposer,
 * whereas a wrong no could report a commit that failed as a success.
 */
export function usesOutcome(compiler: Compiler, signature: TS.Signature, seen = new Set<TS.Node>()): boolean {
  const { ts, checker } = compiler;
  const body = (signature.declaration as TS.FunctionLikeDeclaration | undefined)?.body;
  if (!body) return takesValue(compiler, signature.getReturnType());
  if (seen.has(body)) return false;
  seen.add(body);

  const isUsedBy = (delegate: TS.Expression): boolean => {
    const called = ts.isCallExpression(delegate) ? checker.getResolvedSignature(delegate) : undefined;
    return called ? usesOutcome(compiler, called, seen) : takesValue(compiler, checker.getTypeAtLocation(delegate));
  };
  if (!ts.isBlock(body)) return isUsedBy(body);
  const nodes = nodesOfBody(compiler, body);
  if (!isGeneratorFunction(signature))
    return nodes.filter(ts.isReturnStatement).some(({ expression }) => expression && isUsedBy(expression));
  return nodes
    .filter(ts.isYieldExpression)
    .some((node) => (node.asteriskToken && node.expression ? isUsedBy(node.expression) : !isDropped(compiler, node)));
}

function isDropped(compiler: Compiler, { parent }: TS.Node): boolean {
  const { ts } = compiler;
  if (ts.isParenthesizedExpression(parent) || ts.isAwaitExpression(parent)) return isDropped(compiler, parent);
  return ts.isExpressionStatement(parent) || ts.isVoidExpression(parent);
}

/** The third type argument of a generator is what its `yield` gives. */
function takesValue(compiler: Compiler, generator: TS.Type): boolean {
  const { TypeFlags } = compiler.ts;
  if (compiler.checker.isArrayLikeType(generator) && !(generator.flags & TypeFlags.Any)) return false;
  const given = asReference(compiler, generator)?.args[2];
  return !given || !(given.flags & (TypeFlags.Void | TypeFlags.Undefined | TypeFlags.Never));
}
