// Whether a decorator's disposer may be, or call, that of the instance which it wraps.
import type * as TS from "typescript";
import type { Compiler } from "../compiler.js";
import type { Project } from "../project.js";

const disposers = /^(dispose|Symbol\.(async)?[dD]ispose)$/;

/** `inner` is the type that the decorator wraps. A class or function with no body to read may do anything. */
export function classHandsOn({ compiler, heritage }: Project, instance: TS.Type, inner: TS.Type): boolean {
  const { ts } = compiler;
  const isDisposer = ({ name }: TS.ClassElement) =>
    name && disposers.test((ts.isComputedPropertyName(name) ? name.expression : name).getText());
  const classes = heritage.classDeclarations(instance);
  const members = classes.flatMap(({ members }) => [...members]);
  const isUnread = (member: TS.Node) => member.getSourceFile().isDeclarationFile;
  return members.some((member) => (isUnread(member) ? isDisposer(member) : takesDisposer(compiler, member, inner)));
}

export function functionHandsOn(project: Project, declaration: TS.Node | undefined, inner: TS.Type): boolean {
  const { compiler } = project;
  const { ts, checker } = compiler;
  const { body, parameters } = (declaration ?? {}) as Partial<TS.FunctionLikeDeclaration>;
  if (!body) return true;
  const parameter = parameters?.find((each) => isOfType(compiler, each, inner)) ?? parameters?.[0];
  const isInner = (node: TS.Expression) => compiler.symbolAt(compiler.unwrap(node))?.valueDeclaration === parameter;
  // A spread, a proxy or any helper may give the result all the members of the inner instance.
  const passesInner = (node: TS.Node): boolean | undefined => {
    if (ts.isSpreadAssignment(node) && isInner(node.expression)) return true;
    if ((ts.isCallExpression(node) || ts.isNewExpression(node)) && node.arguments?.some(isInner)) {
      const made = ts.isNewExpression(node) ? checker.getTypeAtLocation(node) : undefined;
      const isClass = made && (compiler.symbolAt(node.expression)?.flags ?? 0) & ts.SymbolFlags.Class;
      const isUnused = ts.isExpressionStatement(node.parent);
      if (isClass ? classHandsOn(project, made, inner) : !isUnused) return true;
    }
    return node.forEachChild(passesInner);
  };
  return takesDisposer(compiler, body, inner) || passesInner(body) === true;
}

/** Whether the code takes a disposer from an object of the wrapped type, other than `this`. */
function takesDisposer(compiler: Compiler, code: TS.Node, inner: TS.Type): boolean {
  const { ts } = compiler;
  const { ThisKeyword, SuperKeyword } = ts.SyntaxKind;
  const takes = (node: TS.Node): boolean | undefined => {
    if (!ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node)) return node.forEachChild(takes);
    const key = ts.isPropertyAccessExpression(node) ? node.name : node.argumentExpression;
    const isOwn = node.expression.kind === ThisKeyword || node.expression.kind === SuperKeyword;
    return (
      (disposers.test(key.getText()) && !isOwn && isOfType(compiler, node.expression, inner)) ||
      node.forEachChild(takes)
    );
  };
  return takes(code) === true;
}

/** Inside a generic decorator, the wrapped type still has its type parameters. */
function isOfType({ checker }: Compiler, node: TS.Node, inner: TS.Type): boolean {
  const type = checker.getTypeAtLocation(node).getNonNullableType();
  const symbol = type.getSymbol();
  return type === inner || (symbol !== undefined && symbol === inner.getSymbol()) || type.isTypeParameter();
}
