// What decides whether some code runs. The forms that are known give conditions, and every other gives a doubt.
import type * as TS from "typescript";
import { groupBy } from "../../../group-by.js";
import { ts } from "../../../project/compiler.js";
import type { Side } from "../old-graph.js";
import { hasBody, wrapped } from "./codebase.js";
import { type Conditions, opposite } from "./conditions.js";
import { at, type Doubt, type Value } from "./values.js";

type Sides = (Side | boolean)[];

/** The conditions under which a node runs, from `around` inwards. */
export function sidesAround(conditions: Conditions, value: Value, around: TS.Node): Sides {
  return stepsTo(value.node, around).flatMap((node) => sidesOf(conditions, at(node, value)));
}

/** Why the conditions may not be all that decides whether, when and how often a node runs, from `around` inwards. */
export function doubtsAround(node: TS.Node, around: TS.Node): Doubt[] {
  return stepsTo(node, around).flatMap((each) => doubtAt(each, around) ?? []);
}

/** The `return` or `break` that may end a loop before its list does. */
export function wayOutOf({ statement }: TS.IterationStatement): TS.Node | undefined {
  return exitsIn(statement).find((exit) => !ts.isContinueStatement(exit) || exit.label);
}

/** The conditions under which a node runs, given that its parent does. */
export function sidesOf(conditions: Conditions, value: Value): Sides {
  const { node } = value;
  const { parent } = node;
  const test = (condition: TS.Node, holds: boolean) => {
    const side = conditions.sideOf(at(condition, value));
    return holds ? side : opposite(side);
  };
  if (ts.isIfStatement(parent) && node !== parent.expression)
    return [test(parent.expression, node === parent.thenStatement)];
  if (ts.isConditionalExpression(parent) && node !== parent.condition)
    return [test(parent.condition, node === parent.whenTrue)];
  const operator = operatorBefore(node);
  if (operator === "&&" || operator === "||") return [test((parent as TS.BinaryExpression).left, operator === "&&")];
  if (ts.isCaseOrDefaultClause(node)) return sidesOfCase(conditions, node, value);
  return statementsBefore(node).flatMap((earlier): Sides => {
    const passage = passageThrough(earlier);
    return passage === false ? [false] : (passage ?? []).map(({ condition, holds }) => test(condition, holds));
  });
}

function doubtAt(node: TS.Node, around: TS.Node): Doubt | undefined {
  const { parent } = node;
  const doubt = (why: string, where = parent) => ({ node: where, why });
  if (ts.isCatchClause(node)) return doubt("This runs only if something throws.", node);
  if (ts.isTryStatement(parent) && node === parent.tryBlock && parent.catchClause && !endsAll(parent.catchClause.block))
    return doubt("If something throws in this try, the app goes on without the rest of it.");
  if (ts.isCaseOrDefaultClause(node) && fallsInto(node))
    return doubt("The case before this one falls through into it.", node);
  if (parent !== around) {
    const isRepeated = ts.isIterationStatement(parent, false) && !isHeadOf(parent, node);
    if (isRepeated) return doubt("How often this loop runs cannot be told.");
    const isPutOff = hasBody(parent) ? !isCalledAtOnce(parent) : ts.isPropertyDeclaration(parent) && !isStatic(parent);
    if (isPutOff && !ts.isDecorator(node)) return doubt("Whether, when and how often this code runs cannot be told.");
  }
  const isOptional = ts.isCallChain(parent) && parent.questionDotToken && node !== parent.expression;
  const isDefault = (ts.isParameter(parent) || ts.isBindingElement(parent)) && node === parent.initializer;
  if (isOptional || isDefault || /^(\?\?=?|&&=|\|\|=)$/.test(operatorBefore(node) ?? ""))
    return doubt("This runs only if a value is there, or only if it is not.");
  const unclear = statementsBefore(node).find((earlier) => passageThrough(earlier) === undefined);
  return unclear && doubt("What follows this statement may be skipped, in a way that is not read.", unclear);
}

function stepsTo(node: TS.Node, around: TS.Node): TS.Node[] {
  const steps = [];
  for (let each = node; each !== around && each.parent; each = each.parent) steps.push(each);
  return steps.reverse();
}

function operatorBefore(node: TS.Node): string | undefined {
  const { parent } = node;
  return ts.isBinaryExpression(parent) && node === parent.right
    ? ts.tokenToString(parent.operatorToken.kind)
    : undefined;
}

/** Those of the statements before it that may leave their block. A declared function is there from the start. */
function statementsBefore(node: TS.Node): readonly TS.Statement[] {
  const { parent } = node;
  if ((!ts.isBlock(parent) && !ts.isCaseOrDefaultClause(parent)) || ts.isFunctionDeclaration(node)) return [];
  if (!leaving.has(parent))
    leaving.set(
      parent,
      parent.statements.filter((each) => exitsIn(each).length > 0),
    );
  return leaving.get(parent)!.filter((each) => each.end <= node.pos);
}

const leaving = new WeakMap<TS.Node, TS.Statement[]>();

type Passage = { readonly condition: TS.Node; readonly holds: boolean }[];

/** What has to hold for the code after a statement to run. False if it never does, and unset if no list says it. */
function passageThrough(statement: TS.Statement | undefined): Passage | false | undefined {
  const exits = statement ? exitsIn(statement) : [];
  if (!statement || exits.length === 0) return [];
  if (exits[0] === statement) return false;
  if (ts.isBlock(statement)) {
    const parts = statement.statements.map(passageThrough);
    if (parts.includes(undefined)) return undefined;
    return parts.includes(false) ? false : (parts as Passage[]).flat();
  }
  if (!ts.isIfStatement(statement)) return undefined;
  const [then, otherwise] = [statement.thenStatement, statement.elseStatement].map(passageThrough);
  if (then !== false && otherwise !== false) return undefined;
  const rest = then === false ? otherwise : then;
  return rest && [{ condition: statement.expression, holds: then !== false }, ...rest];
}

/** The `return`, `break` and `continue` that leave a statement. Nothing goes on after a `throw`, so that is none. */
function exitsIn(statement: TS.Node): TS.Node[] {
  const exits: TS.Node[] = [];
  const visit = (node: TS.Node, isInLoop: boolean, isInSwitch: boolean): void => {
    if (ts.isReturnStatement(node)) exits.push(node);
    else if (ts.isBreakOrContinueStatement(node)) {
      if (node.label || !(isInLoop || (isInSwitch && ts.isBreakStatement(node)))) exits.push(node);
    } else if (!ts.isExpression(node) && !ts.isFunctionLike(node) && !ts.isClassLike(node))
      ts.forEachChild(node, (child) =>
        visit(child, isInLoop || ts.isIterationStatement(node, false), isInSwitch || ts.isSwitchStatement(node)),
      );
  };
  visit(statement, false, false);
  return exits;
}

/** Whether the block ends the program, or hands the failure on. */
function endsAll({ statements }: TS.Block): boolean {
  const last = statements.at(-1);
  if (!last || statements.some((each) => exitsIn(each).length > 0)) return false;
  return ts.isThrowStatement(last) || (ts.isExpressionStatement(last) && /^process\.exit\(/.test(last.getText()));
}

function isHeadOf(loop: TS.IterationStatement, node: TS.Node): boolean {
  const isOverList = ts.isForOfStatement(loop) || ts.isForInStatement(loop);
  return isOverList ? node === loop.expression : ts.isForStatement(loop) && node === loop.initializer;
}

function isCalledAtOnce(callee: TS.Node): boolean {
  const whole = wrapped(callee);
  return ts.isCallExpression(whole.parent) && whole.parent.expression === whole;
}

function isStatic(member: TS.Declaration): boolean {
  return (ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static) !== 0;
}

/** Cases that share their statements are one condition, and a switch is a chain of those. */
function sidesOfCase(conditions: Conditions, clause: TS.CaseOrDefaultClause, around: Value): Sides {
  const { clauses, parent: statement } = clause.parent;
  const arms = groupBy(clauses, (each) =>
    clauses.find((other) => other.pos >= each.pos && other.statements.length > 0),
  );
  const isDefault = arms.get(clause)?.some(ts.isDefaultClause);
  return [...arms].flatMap(([arm, own]) => {
    if (own.some(ts.isDefaultClause) || (!isDefault && (!arm || arm.pos > clause.pos))) return [];
    const cases = own.filter(ts.isCaseClause).map(({ expression }) => at(expression, around));
    const side = conditions.sideOf(at(statement.expression, around), ...cases);
    return arm === clause ? side : opposite(side);
  });
}

function fallsInto(clause: TS.CaseOrDefaultClause): boolean {
  const previous = clause.parent.clauses.findLast((each) => each.pos < clause.pos && each.statements.length > 0);
  return !!previous && !leaves(previous.statements.at(-1));
}

function leaves(statement: TS.Statement | undefined): boolean {
  if (!statement || ts.isBlock(statement)) return !!statement && leaves(statement.statements.at(-1));
  return ts.isThrowStatement(statement) || passageThrough(statement) === false;
}
