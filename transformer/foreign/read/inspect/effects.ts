// Whether a class that nothing asks for may be registered for what it does.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import type { Place } from "../old-graph.js";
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
