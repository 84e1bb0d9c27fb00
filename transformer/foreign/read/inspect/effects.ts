// What a class's own code does, as far as that decides whether a finding matters.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import type { Place } from "../old-graph.js";
import { descendants } from "../source/codebase.js";
import type { Sources } from "./sources.js";

const hooks = /^(onModule(Init|Destroy)|onApplication(Bootstrap|Shutdown)|beforeApplicationShutdown)$/;

/** These tell the container how to build a class, and have no one look for it. */
const describing = /^(Inject\w*|Optional|Dependencies)$/;

/** Whether it has one of Nest's hooks, a decorator that something may look for, or a constructor that does anything. */
export function mayActByItself(sources: Sources, place: Place): boolean {
  const { compiler } = sources.project;
  const seen = new Set<TS.Node>();
  let declaration = sources.around(place, ts.isClassLike);
  while (declaration && !seen.has(declaration)) {
    seen.add(declaration);
    if (!compiler.isProjectFile(declaration.getSourceFile())) return true;
    if (isMarked(declaration) || declaration.members.some(acts)) return true;
    const [base] =
      declaration.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types ?? [];
    if (!base) return false;
    declaration = compiler.symbolAt(base.expression)?.declarations?.find(ts.isClassLike);
  }
  return true;
}

function acts(member: TS.ClassElement): boolean {
  if (ts.isConstructorDeclaration(member)) return !!member.body && hasCall(member.body);
  if (isMarked(member) || hooks.test(member.name?.getText() ?? "")) return true;
  return ts.isPropertyDeclaration(member) && !!member.initializer && hasCall(member.initializer);
}

function isMarked(node: TS.Node): boolean {
  const decorators = (ts.canHaveDecorators(node) && ts.getDecorators(node)) || [];
  return decorators.some(
    ({ expression }) =>
      !describing.test((ts.isCallExpression(expression) ? expression.expression : expression).getText()),
  );
}

/** A call that runs at once, other than `super(…)`, or a `new` that is handed the instance or a callback. */
function hasCall(node: TS.Node): boolean {
  if (ts.isFunctionLike(node)) return false;
  if (ts.isCallExpression(node) && node.expression.kind !== ts.SyntaxKind.SuperKeyword) return true;
  if (ts.isNewExpression(node) && node.arguments?.some((each) => /\bthis\b|=>/.test(each.getText()))) return true;
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken)
    return !node.left.getText().startsWith("this.") || hasCall(node.right);
  return ts.forEachChild(node, (child) => hasCall(child) || undefined) === true;
}

/** The fields that a class changes or fills as it works. A logger is no state. */
export function stateOf(sources: Sources, place: Place): string[] {
  const fields = sources.around(place, ts.isClassLike)?.members.filter(ts.isPropertyDeclaration) ?? [];
  const isFilled = ({ initializer }: TS.PropertyDeclaration) => /^(\[\]|\{\}|new )/.test(initializer?.getText() ?? "");
  const isWritten = ({ name, parent }: TS.PropertyDeclaration) =>
    parent.members.some((member) => ts.isMethodDeclaration(member) && writes(member, `this.${name.getText()}`));
  return fields
    .filter((field) => !(ts.getCombinedModifierFlags(field) & ts.ModifierFlags.Static))
    .filter((field) => !/logger/i.test(field.name.getText()) && (isFilled(field) || isWritten(field)))
    .map(({ name }) => name.getText());
}

function writes(node: TS.Node, target: string): boolean {
  const { kind } = ts.isBinaryExpression(node) ? node.operatorToken : node;
  const isAssignment = kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
  if (ts.isBinaryExpression(node) && isAssignment && node.left.getText() === target) return true;
  if (ts.isPostfixUnaryExpression(node) && node.operand.getText() === target) return true;
  return ts.forEachChild(node, (child) => writes(child, target) || undefined) === true;
}

/** Whether a constructor reads a member of its parameter, which throws if it was given nothing. */
export function isUsedAtOnce(sources: Sources, place: Place): boolean {
  const parameter = sources.slotAt(place);
  if (!parameter || !ts.isParameter(parameter) || parameter.questionToken || parameter.initializer) return false;
  const [name, constructor] = [parameter.name.getText(), parameter.parent];
  return descendants(constructor, ts.isPropertyAccessExpression).some(
    (access) =>
      !access.questionDotToken &&
      [name, `this.${name}`].includes(access.expression.getText()) &&
      ts.findAncestor(access, (each) => ts.isFunctionLike(each) || isGuarded(each, name)) === constructor,
  );
}

function isGuarded(node: TS.Node, name: string): boolean {
  if (ts.isTryStatement(node)) return true;
  const isShort = ts.isBinaryExpression(node) && /^(&&|\|\|)$/.test(node.operatorToken.getText());
  const test = ts.isIfStatement(node)
    ? node.expression
    : ts.isConditionalExpression(node)
      ? node.condition
      : isShort
        ? node.left
        : undefined;
  return !!test?.getText().includes(name);
}
