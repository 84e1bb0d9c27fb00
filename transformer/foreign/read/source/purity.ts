// Questions about an expression that decide whether it may be moved.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { declaredName, hasBody, isSource, unwrapped } from "./codebase.js";
import type { Dialect, Reading } from "./reading.js";
import { at, type Value, type Values } from "./values.js";

const conversions = /^(Number|String|Boolean|parseInt|parseFloat|Number\.parse(Int|Float))$/;

/** Whether it gives the same thing wherever and however often it is written: it makes no object and changes nothing. */
export function isPlain(values: Values, value: Value, depth = 0): boolean {
  const node = unwrapped(value.node);
  const are = (...parts: readonly TS.Node[]) =>
    depth < 20 && parts.every((part) => isPlain(values, at(part, value), depth + 1));
  if (ts.isLiteralExpression(node)) return !ts.isRegularExpressionLiteral(node);
  if ([ts.SyntaxKind.TrueKeyword, ts.SyntaxKind.FalseKeyword, ts.SyntaxKind.NullKeyword].includes(node.kind))
    return true;
  if (ts.isTemplateExpression(node)) return are(...node.templateSpans.map(({ expression }) => expression));
  if (ts.isPrefixUnaryExpression(node)) return are(node.operand);
  if (ts.isBinaryExpression(node)) return are(node.left, node.right);
  if (ts.isConditionalExpression(node)) return are(node.condition, node.whenTrue, node.whenFalse);
  if (ts.isCallExpression(node)) return conversions.test(node.expression.getText()) && are(...node.arguments);
  const isMember = ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
  if (isMember && /^process\.env\b/.test(node.getText())) return true;
  if (!isMember && !ts.isIdentifier(node)) return false;
  const resolved = values.resolve(value);
  if (ts.isEnumMember(resolved.node) || ts.isClassDeclaration(resolved.node) || node.getText() === "undefined")
    return true;
  return resolved.node !== node && isSource(resolved.node) && depth < 20 && isPlain(values, resolved, depth + 1);
}

/** Whether it runs later than the code around it, or perhaps not at all. */
export function isPutOff(node: TS.Node): boolean {
  const { parent } = node;
  if (hasBody(parent) || ts.isCaseOrDefaultClause(parent) || ts.isCatchClause(parent)) return true;
  if (ts.isIterationStatement(parent, false)) return parent.statement === node;
  if (ts.isIfStatement(parent)) return parent.expression !== node;
  if (ts.isConditionalExpression(parent)) return parent.condition !== node;
  if (ts.isBinaryExpression(parent))
    return parent.right === node && /^(&&|\|\||\?\?)=?$/.test(parent.operatorToken.getText());
  return ts.isBlock(parent) && parent.statements.some((earlier) => earlier.end <= node.pos && mayReturn(earlier));
}

function mayReturn(node: TS.Node): boolean {
  return ts.isReturnStatement(node) || (!hasBody(node) && !!ts.forEachChild(node, mayReturn));
}

/** Whether it waits, outside the functions that it holds. */
export function awaits(node: TS.Node): boolean {
  return ts.isAwaitExpression(node) || (!hasBody(node) && !!ts.forEachChild(node, awaits));
}

/** Whether evaluating it builds or calls something. */
export function hasEffects(node: TS.Node): boolean {
  return ts.isCallOrNewExpression(node) || (!hasBody(node) && !!ts.forEachChild(node, hasEffects));
}

/** Whether it is the old container, or the context that a factory reaches it through. */
export function isContainer(
  { reading: { codebase }, dialect }: { reading: Reading; dialect: Dialect },
  node: TS.Node,
): boolean {
  const isOne = (type: TS.Type) =>
    [type, ...codebase.project.heritage.of(type)]
      .flatMap(({ symbol, aliasSymbol }) => [symbol, aliasSymbol])
      .some(
        (symbol) =>
          /(Container|Context)$/.test(declaredName(symbol) ?? "") &&
          dialect.packages.test(codebase.packageOf(symbol?.declarations?.[0])?.name ?? ""),
      );
  const type = codebase.checker.getNonNullableType(codebase.checker.getTypeAtLocation(node));
  // Only these types could hide what the value is.
  const [declaration] = type.symbol?.declarations ?? [];
  const isOwnShape =
    declaration &&
    isSource(declaration) &&
    (ts.isInterfaceDeclaration(declaration) || ts.isTypeLiteralNode(declaration));
  const isVague = isOwnShape || type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.NonPrimitive);
  return isOne(type) || (!!isVague && codebase.typesBehind(node).some(isOne));
}
