// The syntax of a spec: a marker call with modifiers chained on it, perhaps behind constants.
import type * as TS from "typescript";
import { type Diagnostic, offer, text, type Text } from "../diagnostics/diagnostic.js";
import type { Compiler } from "./compiler.js";
import { brokenNameIn } from "./types/unresolved.js";

export interface Call {
  readonly name: string;
  readonly node: TS.CallExpression;
  /** The marker's or modifier's name, where errors about it point. */
  readonly at: TS.Node;
}

export interface Chain {
  readonly marker: Call;
  /** In the order of the source. */
  readonly modifiers: readonly Call[];
  /** The whole expression. Two mentions of one constant share it. */
  readonly node: TS.CallExpression;
  /** The constants that were followed, outermost first. */
  readonly constants: readonly TS.VariableDeclaration[];
}

/** An entry that cannot be read at all. It is thrown to the list that holds the entry, which goes on with the next. */
export class Unreadable extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.code);
  }
}

export function specFault(compiler: Compiler, node: TS.Node, message: Text, fix: Text): Diagnostic {
  return { code: "DI007", place: compiler.placeOf(node), message, fix };
}

export function unreadable(compiler: Compiler, node: TS.Node, message: Text, fix: Text): Unreadable {
  return new Unreadable(specFault(compiler, node, message, fix));
}

/** The chain that an expression is, or else the expression at which following it had to stop. */
export function followChain(compiler: Compiler, start: TS.Expression): Chain | { readonly stop: TS.Expression } {
  const { ts } = compiler;
  const modifiers: Call[] = [];
  const constants: TS.VariableDeclaration[] = [];
  const defaults = new Set<TS.ExportAssignment>();
  let whole: TS.CallExpression | undefined;
  let expression = compiler.unwrap(start);
  for (;;) {
    if (ts.isCallExpression(expression)) {
      const callee = expression.expression;
      whole ??= expression;
      const isName =
        ts.isIdentifier(callee) || (ts.isPropertyAccessExpression(callee) && isDottedName(compiler, callee.expression));
      const name = isName ? markerNamed(compiler, callee) : undefined;
      if (name)
        return {
          marker: { name, node: expression, at: callee },
          modifiers: modifiers.reverse(),
          node: whole,
          constants,
        };
      if (!ts.isPropertyAccessExpression(callee)) return { stop: expression };
      modifiers.push({ name: callee.name.text, node: expression, at: callee.name });
      expression = compiler.unwrap(callee.expression);
      continue;
    }
    const declaration = isDottedName(compiler, expression)
      ? compiler.symbolAt(expression)?.valueDeclaration
      : undefined;
    if (declaration && ts.isExportAssignment(declaration) && !defaults.has(declaration)) {
      defaults.add(declaration);
      expression = compiler.unwrap(declaration.expression);
      continue;
    }
    const isConstant =
      declaration && ts.isVariableDeclaration(declaration) && declaration.parent.flags & ts.NodeFlags.Const;
    if (!isConstant || !declaration.initializer || constants.includes(declaration)) return { stop: expression };
    constants.push(declaration);
    expression = compiler.unwrap(declaration.initializer);
  }
}

function markerNamed(compiler: Compiler, callee: TS.Identifier | TS.PropertyAccessExpression): string | undefined {
  const { ts } = compiler;
  // Looking up a member of anything but a module would check the expression before it.
  if (
    ts.isPropertyAccessExpression(callee) &&
    !((compiler.symbolAt(callee.expression)?.flags ?? 0) & ts.SymbolFlags.Module)
  )
    return undefined;
  const symbol = compiler.symbolAt(callee);
  return symbol && symbol.flags & ts.SymbolFlags.Variable ? compiler.markerOf(symbol) : undefined;
}

export function isDottedName(compiler: Compiler, node: TS.Node): boolean {
  const { ts } = compiler;
  return ts.isIdentifier(node) || (ts.isPropertyAccessExpression(node) && isDottedName(compiler, node.expression));
}

export function chainOf(compiler: Compiler, expression: TS.Expression): Chain {
  const { ts } = compiler;
  const chain = followChain(compiler, expression);
  if (!("stop" in chain)) return chain;
  const { stop } = chain;
  const broken = brokenNameIn(compiler, ts.isCallExpression(stop) ? stop.expression : stop);
  if (broken) throw new Unreadable(broken);
  const name = isDottedName(compiler, stop) ? stop.getText() : undefined;
  const symbol = name === undefined ? undefined : compiler.symbolAt(stop);
  if (name && symbol && symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Function)) {
    const fix = text`give it a lifetime, as in singleton(${name})`;
    const at = compiler.placeOf(expression);
    const listing = offer(fix, {
      kind: "replace",
      at,
      code: ["singleton(", { kind: "copy", shown: name, place: at }, ")"],
    });
    throw unreadable(compiler, expression, text`${name} is a source, not an entry`, text`${listing}${fix}`);
  }
  if (name && symbol?.valueDeclaration?.getSourceFile().isDeclarationFile) {
    const fix = compiler.isInstalled(symbol.valueDeclaration.getSourceFile())
      ? text`have the package's author run di-gen library after its build, and publish it again`
      : text`add its package to "references" in the tsconfig, or have the package's "types" point at its source`;
    throw unreadable(compiler, expression, text`only a declaration of ${name} is visible, without its entries`, fix);
  }
  const inner = ts.isSpreadElement(stop) ? compiler.unwrap(stop.expression) : stop;
  const isChoice = ts.isConditionalExpression(inner) || ts.isBinaryExpression(inner);
  const message = text`${ts.isSpreadElement(stop) ? "a spread" : "this entry"} cannot be read without running the spec`;
  throw unreadable(
    compiler,
    expression,
    message,
    isChoice
      ? text`write it as when(() => condition, …entries).otherwise(…entries)`
      : text`write each entry out or share them with group(…); choose at run time inside a function`,
  );
}

export function argumentOf(compiler: Compiler, { name, node, at }: Call, example: string): TS.Expression {
  const [argument] = node.arguments;
  if (argument && !compiler.ts.isSpreadElement(argument)) return argument;
  throw unreadable(compiler, at, text`${name}() needs an argument`, text`write it as in ${example}`);
}

export function stringArgumentOf(compiler: Compiler, call: Call, example: string): string {
  return stringOf(compiler, argumentOf(compiler, call, example), example);
}

export function stringOf(compiler: Compiler, argument: TS.Expression, example: string): string {
  if (compiler.ts.isStringLiteralLike(argument)) return argument.text;
  const type = compiler.checker.getTypeAtLocation(argument);
  if (type.isStringLiteral()) return type.value;
  throw unreadable(
    compiler,
    argument,
    text`this name cannot be read without running the spec`,
    text`write a string literal, as in ${example}`,
  );
}

export function typeArgumentOf(compiler: Compiler, { name, node, at }: Call, example: string): TS.TypeNode {
  const [argument] = node.typeArguments ?? [];
  if (argument) return argument;
  throw unreadable(compiler, at, text`${name}() needs a type argument`, text`write it as in ${example}`);
}

export function allowModifiers(compiler: Compiler, { marker, modifiers }: Chain, allowed: readonly string[]): void {
  const wrong = modifiers.find(({ name }) => !allowed.includes(name));
  if (!wrong) return;
  const fix =
    allowed.length > 0
      ? text`remove it; ${marker.name}() takes ${allowed.map((name) => `.${name}`).join(", ")}`
      : text`remove it`;
  throw unreadable(compiler, wrong.at, text`.${wrong.name} does not apply to ${marker.name}()`, fix);
}

/** For a marker that takes one modifier, and that only once. `fix` is for a second one. */
export function soleModifier(compiler: Compiler, chain: Chain, name: string, fix: string): Call | undefined {
  allowModifiers(compiler, chain, [name]);
  const [first, second] = chain.modifiers;
  if (!second) return first;
  throw unreadable(compiler, second.at, text`this ${chain.marker.name}() already has an .${name}`, text`${fix}`);
}

/** The members of the call's object literal. `what` is what a message calls them. */
export function propertiesOf(
  compiler: Compiler,
  call: Call,
  what: string,
  example: string,
): { name: string; at: TS.Node; expression: TS.Expression }[] {
  const { ts } = compiler;
  const object = compiler.unwrap(argumentOf(compiler, call, example));
  const computed = (node: TS.Node) =>
    unreadable(
      compiler,
      node,
      text`these ${what} cannot be read without running the spec`,
      text`write each one out, as in ${example}`,
    );
  if (!ts.isObjectLiteralExpression(object)) throw computed(object);
  return object.properties.map((property) => {
    const expression = ts.isPropertyAssignment(property)
      ? property.initializer
      : ts.isShorthandPropertyAssignment(property)
        ? property.name
        : undefined;
    if (!expression || !property.name || !("text" in property.name)) throw computed(property);
    return { name: property.name.text, at: property.name, expression };
  });
}
