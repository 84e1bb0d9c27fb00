// When and how often code runs, as far as its place tells.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { type Codebase, descendants, excerpt, hasBody, idOf, isInside, isNamedFunction } from "../source/codebase.js";
import type { OldContainer } from "../source/containers.js";
import { isPutOff } from "../source/purity.js";
import { callsAround, type Value } from "../source/values.js";

function functionAround(node: TS.Node): TS.FunctionLikeDeclaration | undefined {
  return ts.findAncestor(node.parent, hasBody);
}

/** The code that the walk came from: the outermost call that leads to the value, or the value itself. */
export function startOf(value: Value): Value {
  return callsAround(value).at(-1) ?? value;
}

/** The function that the walk started in, if it did not start in a file. */
export function threadOf(value: Value): TS.Node | undefined {
  return ts.findAncestor(startOf(value).node.parent, isNamedFunction);
}

/** Whether no callback lies between the start of its thread and it. */
export function isInOrder(value: Value): boolean {
  const around = functionAround(startOf(value).node);
  return !around || isNamedFunction(around) || isCalledAtOnce(around);
}

function isCalledAtOnce(callee: TS.Node): boolean {
  const call = ts.findAncestor(callee.parent, (each) => !ts.isParenthesizedExpression(each));
  return (
    !!call &&
    ts.isCallExpression(call) &&
    isInside(callee, call.expression) &&
    isInOrder({ node: call, bindings: new Map() })
  );
}

/** A function that its file exports is there to be called, and so is what that calls. Any other may be dead code. */
export function isMeantToRun(codebase: Codebase, thread: TS.Node, seen = new Set<TS.Node>()): boolean {
  if (!hasBody(thread) || seen.size === seen.add(thread).size) return false;
  const owner =
    ts.isVariableDeclaration(thread.parent) || ts.isExportAssignment(thread.parent) ? thread.parent : thread;
  if (ts.isExportAssignment(owner) || ts.getCombinedModifierFlags(owner) & ts.ModifierFlags.Export) return true;
  return codebase.mentions.callsOf(thread).some((call) => {
    const caller = ts.findAncestor(call, isNamedFunction);
    return conditionOf(call, undefined) === undefined && (!caller || isMeantToRun(codebase, caller, seen));
  });
}

/** Set if a test or a `catch` stands between `around` and the node. It follows the word "if". */
export function conditionOf(node: TS.Node, around: TS.Node | undefined): string | undefined {
  for (let each = node; each.parent && each !== around; each = each.parent) {
    const { parent } = each;
    if (ts.isTryStatement(parent) && parent.tryBlock === each && parent.catchClause && !givesUp(parent.catchClause))
      return "its error is not meant to be caught";
    if (!hasBody(parent) && !ts.isIterationStatement(parent, false) && isPutOff(each))
      return `the code comes to \`${excerpt(node)}\``;
  }
  return undefined;
}

/** Whether it takes the error for a failure: it passes that on, and has nothing to go on with. */
function givesUp({ block, variableDeclaration }: TS.CatchClause): boolean {
  const name = variableDeclaration?.name.getText();
  if (block.statements.some((each) => ts.isThrowStatement(each) || /^process\.exit(\(|Code)/.test(each.getText())))
    return true;
  const isCall = (each: TS.Statement) => ts.isExpressionStatement(each) && ts.isCallExpression(each.expression);
  return block.statements.every(isCall) && descendants(block, ts.isIdentifier).some(({ text }) => text === name);
}

/** What tells apart the containers that one expression makes: the calls and the turns of loops that led to it. */
export function runOf({ made }: OldContainer): string {
  const loop = ts.findAncestor(made.node, ts.isForOfStatement)?.initializer;
  const turn = loop && ts.isVariableDeclarationList(loop) ? made.bindings.get(loop.declarations[0]!) : undefined;
  return [...callsAround(made), ...(turn ? [turn] : [])].map(({ node }) => idOf(node)).join();
}

/** Whether a child container may be made more than once for its parent. */
export function isMadeOften(codebase: Codebase, { made, parent }: OldContainer): boolean {
  const seen = new Set<TS.Node>();
  const isOften = (node: TS.Node, [call, ...outer]: readonly Value[]): boolean => {
    const around = ts.findAncestor(node.parent, (each) => hasBody(each) || ts.isIterationStatement(each, false));
    if (!around || isInside(parent!.made.node, around)) return false;
    if (hasBody(around) && isCalledAtOnce(around)) return isOften(around, []);
    if (!isNamedFunction(around) || seen.has(around)) return true;
    seen.add(around);
    const mentions = codebase.mentions
      .anywhere(
        ts.isConstructorDeclaration(around)
          ? around.parent
          : ts.isArrowFunction(around) || ts.isFunctionExpression(around)
            ? (around.parent as TS.NamedDeclaration)
            : around,
      )
      .filter((each) => !ts.isTypeReferenceNode(each.parent));
    // A function that only hands the child on makes a child of another key for each of its callers.
    const isHandedOn = !!call && (ts.isReturnStatement(node.parent) || around.body === node);
    const [only, other] = isHandedOn ? [call.node] : mentions.map(callOf);
    return !only || (mentions.length > 1 && !isHandedOn) || !!other || isOften(only, outer);
  };
  return !!parent && isOften(made.node, callsAround(made));
}

function callOf(mention: TS.Node): TS.Node | undefined {
  const { parent } = mention;
  return ts.isCallOrNewExpression(parent) && parent.expression === mention ? parent : undefined;
}
