// What a hook really returns where its type says `any`, as those of Nest's hooks do.
import type * as TS from "typescript";
import type { HookResult } from "../../graph/data/catalog.js";
import { Compiler } from "../compiler.js";
import { promisedType } from "../types/anatomy.js";
import { nodesOfBody } from "./results.js";

/** The class that is known to be behind a parameter, or behind `this`. */
interface Subject {
  readonly parameter?: TS.Node | undefined;
  readonly type: TS.Type | undefined;
}

const MOST_CALLS = 8;

/** `instance` is the type of what the hook is called for, whose own methods are then the ones that count. */
export function resultOfHook(compiler: Compiler, hook: TS.Signature, instance: TS.Type | undefined): HookResult {
  const { ts, checker } = compiler;

  const ofType = (type: TS.Type): HookResult => {
    if (promisedType(compiler, type)) return "promise";
    return type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown) ? "untyped" : "no promise";
  };

  const ofFunction = (signature: TS.Signature, subject: Subject, depth: number): HookResult => {
    const declared = ofType(signature.getReturnType());
    if (declared !== "untyped" || depth > MOST_CALLS) return declared;
    const body = (signature.declaration as TS.FunctionLikeDeclaration | undefined)?.body;
    if (!body) return declared;
    const returns = ts.isBlock(body) ? nodesOfBody(compiler, body).filter(ts.isReturnStatement) : undefined;
    const results = returns?.flatMap(({ expression }) => expression ?? []) ?? [body as TS.Expression];
    return either(results.map((result) => ofValue(result, subject, depth)));
  };

  const ofValue = (written: TS.Expression, subject: Subject, depth: number): HookResult => {
    const node = unwrapped(compiler, written);
    const declared = ofType(checker.getTypeAtLocation(node));
    if (declared !== "untyped") return declared;
    const ofEach = (...sides: TS.Expression[]) => either(sides.map((side) => ofValue(side, subject, depth)));
    if (ts.isConditionalExpression(node)) return ofEach(node.whenTrue, node.whenFalse);
    if (ts.isBinaryExpression(node) && ["&&", "||", "??"].includes(node.operatorToken.getText()))
      return ofEach(node.left, node.right);
    return ts.isCallExpression(node) ? ofCall(node, subject, depth + 1) : declared;
  };

  const ofCall = (call: TS.CallExpression, subject: Subject, depth: number): HookResult => {
    const callee = unwrapped(compiler, call.expression);
    if (subject.type && ts.isPropertyAccessExpression(callee) && isSubject(callee.expression, subject)) {
      const method = subject.type.getProperty(callee.name.text);
      const signatures = method && checker.getNonNullableType(checker.getTypeOfSymbol(method)).getCallSignatures();
      if (signatures?.length) return either(signatures.map((each) => ofFunction(each, { type: subject.type }, depth)));
    }
    const signature = checker.getResolvedSignature(call);
    if (!signature) return "untyped";
    const index = call.arguments.findIndex((argument) => isSubject(argument, subject));
    const parameter = signature.declaration?.parameters[index];
    return ofFunction(signature, { parameter, type: parameter && subject.type }, depth);
  };

  const isSubject = (written: TS.Expression, { parameter }: Subject): boolean => {
    const node = unwrapped(compiler, written);
    if (!parameter) return node.kind === ts.SyntaxKind.ThisKeyword;
    return ts.isIdentifier(node) && compiler.symbolAt(node)?.valueDeclaration === parameter;
  };

  return ofFunction(hook, { parameter: hook.declaration?.parameters[0], type: instance }, 0);
}

function either(results: readonly HookResult[]): HookResult {
  return (["promise", "untyped"] as const).find((result) => results.includes(result)) ?? "no promise";
}

function unwrapped(compiler: Compiler, node: TS.Expression): TS.Expression {
  const { ts } = compiler;
  const isWrapper =
    ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node) || ts.isAssertionExpression(node);
  return isWrapper ? unwrapped(compiler, node.expression) : node;
}
