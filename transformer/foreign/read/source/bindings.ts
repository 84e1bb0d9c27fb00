// An expression at one time that it runs: its node, with what the parameters around it hold then.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { type FunctionWithBody, hasBody, idOf } from "./syntax.js";

/** What the parameters and loop variables around an expression hold. `undefined` is an argument that was left out. */
export type Bindings = ReadonlyMap<object, Value | undefined>;

export interface Value {
  readonly node: TS.Node;
  readonly bindings: Bindings;
}

/** Why what was read may not be what happens. `why` is a sentence. */
export interface Doubt {
  readonly node: TS.Node;
  readonly why: string;
}

export const unbound: Bindings = new Map();

export function at(node: TS.Node, { bindings }: { readonly bindings: Bindings } = { bindings: unbound }): Value {
  return { node, bindings };
}

export function argumentsOf(call: Value): Value[] {
  const { node } = call;
  if (ts.isDecorator(node)) return ts.isClassDeclaration(node.parent) ? [at(node.parent, call)] : [];
  return ts.isCallOrNewExpression(node) ? (node.arguments ?? []).map((argument) => at(argument, call)) : [];
}

/** The bindings inside a function that is called. Its list of parameters is bound to the call itself. */
export function calling(callee: Value & { node: FunctionWithBody }, call: Value, given = argumentsOf(call)): Bindings {
  const bindings = new Map(callee.bindings).set(callee.node.parameters, call);
  const spreadAt = given.findIndex((argument) => ts.isSpreadElement(argument.node));
  for (const [index, parameter] of callee.node.parameters.entries()) {
    if (parameter.dotDotDotToken || (spreadAt >= 0 && index >= spreadAt)) break;
    const argument = given[index] && !isUndefined(given[index].node) ? given[index] : undefined;
    bindings.set(parameter, argument ?? (parameter.initializer && { node: parameter.initializer, bindings }));
  }
  return bindings;
}

/** The bindings inside the callback of `map` or `forEach`, for one member. Its index and the list stay open. */
export function callingWith(callback: Value & { node: FunctionWithBody }, member: Value): Bindings {
  const bindings = new Map(calling(callback, member, [member]));
  for (const parameter of callback.node.parameters.slice(1)) bindings.delete(parameter);
  return bindings;
}

/** The calls that lead to a value, innermost first. What a function makes, it makes anew for each of them. */
export function callsAround(value: Value): Value[] {
  const call = value.bindings.get(ts.findAncestor(value.node.parent, hasBody)?.parameters ?? {});
  return call ? [call, ...callsAround(call)] : [];
}

/** Tells one evaluation of a node from another: by the calls that lead to it, and by the turn of each loop around those. */
export function evaluationOf(value: Value): string {
  const turnsOf = ({ node, bindings }: Value) => {
    const turns = [];
    for (let each = node.parent; each && !hasBody(each); each = each.parent) {
      const list = ts.isForOfStatement(each) && ts.isVariableDeclarationList(each.initializer) && each.initializer;
      const member = list && bindings.get(list.declarations[0]!);
      if (member) turns.push(evaluationOf(member));
    }
    return turns;
  };
  return [value, ...callsAround(value)].flatMap((each) => [idOf(each.node), ...turnsOf(each)]).join();
}

export function isUndefined(node: TS.Node): boolean {
  return ts.isIdentifier(node) && node.text === "undefined";
}

/** In a constructor or a method, the `new` or the object that it is called on. */
export function instanceThis({ node, bindings }: Value): Value | undefined {
  const method = ts.findAncestor(node, (each): each is FunctionWithBody => hasBody(each) && !ts.isArrowFunction(each));
  const call = method && bindings.get(method.parameters);
  if (!call || !ts.isCallExpression(call.node)) return call;
  const callee = call.node.expression;
  const receiver = ts.isPropertyAccessExpression(callee) ? at(callee.expression, call) : undefined;
  const isOwn = receiver?.node.kind === ts.SyntaxKind.ThisKeyword || receiver?.node.kind === ts.SyntaxKind.SuperKeyword;
  return receiver && isOwn ? instanceThis(receiver) : receiver;
}

/** In a static method, the class that it is called on. */
export function staticThis({ node, bindings }: Value): Value | undefined {
  const method = ts.findAncestor(node, (each): each is FunctionWithBody => hasBody(each) && !ts.isArrowFunction(each));
  if (!method || !(ts.getCombinedModifierFlags(method) & ts.ModifierFlags.Static)) return undefined;
  const call = bindings.get(method.parameters);
  const callee = call && ts.isCallExpression(call.node) ? call.node.expression : undefined;
  return callee && ts.isPropertyAccessExpression(callee) ? at(callee.expression, call) : undefined;
}
