// Questions that the syntax tree answers alone.
import { posix } from "node:path";
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { pascalCase } from "../code.js";
import type { Place } from "../old-graph.js";

/** The specifiers of their import declarations. */
export function importsIn(files: readonly TS.SourceFile[]): TS.StringLiteral[] {
  const imports = files.flatMap(({ statements }) => statements.filter(ts.isImportDeclaration));
  return imports.map(({ moduleSpecifier }) => moduleSpecifier).filter(ts.isStringLiteral);
}

/** Also of a default export. */
export function declaredName(symbol: TS.Symbol | undefined): string | undefined {
  return symbol?.name === "default" ? ts.getNameOfDeclaration(symbol.declarations?.[0])?.getText() : symbol?.name;
}

/** A default export with no name is called after its file. */
export function nameOfClass(declaration: TS.ClassDeclaration): string {
  return declaration.name?.text ?? pascalCase(stemOf(declaration));
}

/** The name of its file, or of the folder of an index file. */
export function stemOf(node: TS.Node): string {
  const { dir, name } = posix.parse(node.getSourceFile().fileName);
  return name === "index" ? posix.basename(dir) : name;
}

export function isSource(node: TS.Node): boolean {
  const { isDeclarationFile, fileName } = node.getSourceFile();
  return !isDeclarationFile && !fileName.includes("/node_modules/");
}

export function placeOf(node: TS.Node): Place {
  const file = node.getSourceFile();
  const { line, character } = file.getLineAndCharacterOfPosition(node.getStart());
  return { file: file.fileName, line: line + 1, column: character + 1 };
}

export function idOf(node: TS.Node): string {
  return `${node.getSourceFile().fileName}:${node.pos}:${node.end}`;
}

/** The start of a node's text, on one line. */
export function excerpt(node: TS.Node): string {
  const text = node.getText().replace(/\s+/g, " ");
  return text.length > 60 ? `${text.slice(0, 59)}…` : text;
}

/** `node` itself included, in the order of the text. */
export function descendants<T extends TS.Node>(node: TS.Node, isWanted: (node: TS.Node) => node is T): T[] {
  const found: T[] = [];
  const visit = (each: TS.Node): void => {
    if (isWanted(each)) found.push(each);
    ts.forEachChild(each, visit);
  };
  visit(node);
  return found;
}

export function isInside(node: TS.Node, around: TS.Node): boolean {
  return node.getSourceFile() === around.getSourceFile() && node.pos >= around.pos && node.end <= around.end;
}

/** Without the parentheses and type assertions around it. */
export function unwrapped(node: TS.Node): TS.Node {
  return isWrapper(node) ? unwrapped(node.expression) : node;
}

/** With the parentheses and type assertions around it. */
export function wrapped(node: TS.Node): TS.Node {
  return isWrapper(node.parent) ? wrapped(node.parent) : node;
}

function isWrapper(node: TS.Node): node is TS.Node & { readonly expression: TS.Node } {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isExpressionWithTypeArguments(node)
  );
}

/** The last name in `a.b.c`. */
export function lastName(node: TS.Node): string | undefined {
  const core = unwrapped(node);
  if (ts.isElementAccessExpression(core) && ts.isStringLiteralLike(core.argumentExpression))
    return core.argumentExpression.text;
  return ts.isIdentifier(core) ? core.text : ts.isPropertyAccessExpression(core) ? core.name.text : undefined;
}

/** Whether an identifier refers to something in scope, rather than naming a member or declaring something. */
export function startsReference(node: TS.Identifier): boolean {
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isQualifiedName(parent)) return parent.left === node;
  if (ts.isTypeReferenceNode(parent) && node.text === "const") return false;
  const { name, propertyName, label } = parent as Partial<Record<"name" | "propertyName" | "label", TS.Node>>;
  return name !== node && propertyName !== node && label !== node;
}

export type FunctionWithBody = TS.FunctionLikeDeclaration & { readonly body: TS.ConciseBody };

export function hasBody(node: TS.Node): node is FunctionWithBody {
  return ts.isFunctionLike(node) && "body" in node && node.body !== undefined;
}

/** What a function gives, if it does nothing else. */
export function onlyResultOf({ body }: FunctionWithBody): TS.Expression | undefined {
  if (!ts.isBlock(body)) return body;
  const [only, other] = body.statements;
  return only && !other && ts.isReturnStatement(only) ? only.expression : undefined;
}

/** All that a function may give. */
export function resultsOf({ body }: FunctionWithBody): TS.Expression[] {
  if (!ts.isBlock(body)) return [body];
  const own = descendants(body, ts.isReturnStatement).filter((each) => ts.findAncestor(each, hasBody) === body.parent);
  return own.flatMap(({ expression }) => expression ?? []);
}

export function isAsync(node: TS.Declaration): boolean {
  return (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Async) !== 0;
}

/** One that runs when it is called by name, unlike a callback, which is taken to run where it stands. */
export function isNamedFunction(node: TS.Node): node is FunctionWithBody {
  if (!hasBody(node)) return false;
  const isExpression = ts.isArrowFunction(node) || ts.isFunctionExpression(node);
  return (
    !isExpression ||
    ts.isVariableDeclaration(node.parent) ||
    ts.isPropertyDeclaration(node.parent) ||
    ts.isExportAssignment(node.parent)
  );
}
