// What an expression stands for, as far as that can be told without running it.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { type Codebase, type FunctionWithBody, hasBody, isSource, onlyResultOf, unwrapped } from "./codebase.js";

/** What the parameters and loop variables around an expression hold. `undefined` is an argument that was left out. */
export type Bindings = ReadonlyMap<object, Value | undefined>;

export interface Value {
  readonly node: TS.Node;
  readonly bindings: Bindings;
}

export const unbound: Bindings = new Map();

/** Definitions that lead back to themselves end here. */
const maxSteps = 40;

export function at(node: TS.Node, { bindings }: { readonly bindings: Bindings } = { bindings: unbound }): Value {
  return { node, bindings };
}

export function argumentsOf(call: Value): Value[] {
  const { node } = call;
  return ts.isCallOrNewExpression(node) ? (node.arguments ?? []).map((argument) => at(argument, call)) : [];
}

/** The bindings inside a function that is called. Its list of parameters is bound to the call itself. */
export function calling(callee: Value & { node: FunctionWithBody }, call: Value, given = argumentsOf(call)): Bindings {
  const bindings = new Map(callee.bindings).set(callee.node.parameters, call);
  const spreadAt = given.findIndex((argument) => ts.isSpreadElement(argument.node));
  for (const [index, parameter] of callee.node.parameters.entries()) {
    if (parameter.dotDotDotToken || (spreadAt >= 0 && index >= spreadAt)) break;
    bindings.set(parameter, given[index] ?? (parameter.initializer && { node: parameter.initializer, bindings }));
  }
  return bindings;
}

/** The calls that lead to a value, innermost first. What a function makes, it makes anew for each of them. */
export function callsAround(value: Value): Value[] {
  const call = value.bindings.get(ts.findAncestor(value.node.parent, hasBody)?.parameters ?? {});
  return call ? [call, ...callsAround(call)] : [];
}

export class Values {
  constructor(private readonly codebase: Codebase) {}

  /** Follows constants, parameters, members and one-line functions to a literal, a declaration, or as far as it can. */
  resolve(value: Value, steps = 0): Value {
    return this.trail(value, steps).at(-1)!;
  }

  /** Every step on the way to what it resolves to. */
  trail(value: Value, steps = 0): Value[] {
    const current = at(unwrapped(value.node), value);
    const next = steps < maxSteps ? this.step(current, steps + 1) : undefined;
    return [current, ...(next ? this.trail(next, steps + 1) : [])];
  }

  functionOf(value: Value, steps = 0): (Value & { node: FunctionWithBody }) | undefined {
    const { node, bindings } = this.resolve(value, steps);
    return hasBody(node) ? { node, bindings } : undefined;
  }

  classOf(value: Value): TS.ClassDeclaration | undefined {
    const { node } = this.resolve(value);
    return ts.isClassDeclaration(node) ? node : undefined;
  }

  /** A member of an object literal, also one that is spread into it. */
  member(object: Value | undefined, name: string, steps = 0): Value | undefined {
    const literal = object && this.resolve(object, steps);
    if (!literal || !ts.isObjectLiteralExpression(literal.node)) return undefined;
    for (const property of literal.node.properties.toReversed()) {
      const found = ts.isSpreadAssignment(property)
        ? steps < maxSteps && this.member(at(property.expression, literal), name, steps + 1)
        : this.nameOf(property.name, literal, steps) === name && at(valueOf(property), literal);
      if (found) return found;
    }
    return undefined;
  }

  nameOf(name: TS.PropertyName, around: Value, steps = 0): string | undefined {
    return ts.isComputedPropertyName(name) ? this.text(at(name.expression, around), steps + 1) : name.text;
  }

  /** The string or number that it is. */
  text(value: Value | undefined, steps = 0): string | undefined {
    if (!value || steps > maxSteps) return undefined;
    const resolved = this.resolve(value, steps);
    const { node } = resolved;
    const textOf = (part: TS.Node) => this.text(at(part, resolved), steps + 1);
    const concat = (parts: (string | undefined)[]) => (parts.includes(undefined) ? undefined : parts.join(""));
    if (ts.isStringLiteralLike(node) || ts.isNumericLiteral(node)) return node.text;
    if (ts.isEnumMember(node)) return this.codebase.checker.getConstantValue(node)?.toString();
    if (ts.isTemplateExpression(node))
      return concat([node.head.text, ...node.templateSpans.flatMap((s) => [textOf(s.expression), s.literal.text])]);
    if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken)
      return concat([textOf(node.left), textOf(node.right)]);
    if (ts.isPropertyAccessExpression(node) && node.name.text === "name")
      return this.classOf(at(node.expression, resolved))?.name?.text;
    const type = isSource(node) ? undefined : this.codebase.checker.getTypeAtLocation(node);
    return type?.isStringLiteral() ? type.value : undefined;
  }

  /** Whether it is truthy, where that is plain. */
  truth(value: Value | undefined): boolean | undefined {
    if (!value) return false;
    const resolved = this.resolve(value);
    const { node, bindings } = resolved;
    if (node.kind === ts.SyntaxKind.TrueKeyword || ts.isObjectLiteralExpression(node)) return true;
    if (ts.isClassDeclaration(node) || ts.isArrayLiteralExpression(node) || hasBody(node)) return true;
    if (node.kind === ts.SyntaxKind.FalseKeyword || node.kind === ts.SyntaxKind.NullKeyword) return false;
    if (ts.isStringLiteralLike(node)) return node.text !== "";
    if (ts.isIdentifier(node) && node.text === "undefined") return false;
    if (ts.isParameter(node) && bindings.has(node)) return false;
    if (!ts.isPropertyAccessExpression(node)) return undefined;
    const owner = at(node.expression, resolved);
    const { node: object } = this.resolve(owner);
    const isWhole = ts.isObjectLiteralExpression(object) && !object.properties.some(ts.isSpreadAssignment);
    const isLacking = isWhole && !this.member(owner, node.name.text) && !this.isAssigned(node);
    return isLacking || this.truth(owner) === false ? false : undefined;
  }

  /** The constant at the top of a file that it names. */
  constantOf({ node }: Value): TS.VariableDeclaration | TS.BindingElement | undefined {
    const declaration = this.codebase.declarationOf(unwrapped(node));
    const isVariable = declaration && (ts.isVariableDeclaration(declaration) || ts.isBindingElement(declaration));
    const statement = isVariable && ts.findAncestor(declaration, ts.isStatement);
    const isTop = statement && ts.isVariableStatement(statement) && ts.isSourceFile(statement.parent);
    return isTop &&
      ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const &&
      !ts.findAncestor(declaration, ts.isParameter)
      ? declaration
      : undefined;
  }

  /** Whether the variable keeps its first value. */
  isConstant(declaration: TS.VariableDeclaration): boolean {
    if (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) return true;
    return !this.codebase.referencesTo(declaration).some(isWritten);
  }

  private step(value: Value, steps: number): Value | undefined {
    const { node, bindings } = value;
    if (ts.isAwaitExpression(node) || ts.isExportAssignment(node)) return at(node.expression, value);
    if (bindings.has(node)) return bindings.get(node);
    if (ts.isIdentifier(node)) return this.declared(value);
    if (node.kind === ts.SyntaxKind.ThisKeyword || node.kind === ts.SyntaxKind.SuperKeyword) return staticThis(value);
    if (ts.isVariableDeclaration(node))
      return node.initializer && this.isConstant(node) ? at(node.initializer, value) : undefined;
    if (ts.isPropertyDeclaration(node)) {
      const isFixed = ts.getCombinedModifierFlags(node) & (ts.ModifierFlags.Readonly | ts.ModifierFlags.Static);
      return node.initializer && (isFixed || hasBody(node.initializer)) ? at(node.initializer, value) : undefined;
    }
    if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent) && !node.dotDotDotToken)
      return this.member(at(node.parent.parent, value), (node.propertyName ?? node.name).getText(), steps);
    if (ts.isElementAccessExpression(node)) {
      const name = this.text(at(node.argumentExpression, value), steps);
      return name === undefined ? undefined : this.member(at(node.expression, value), name, steps);
    }
    if (ts.isPropertyAccessExpression(node)) {
      const member = this.member(at(node.expression, value), node.name.text, steps);
      if (member) return this.isAssigned(node) ? undefined : member;
      const declared = this.declared(value);
      const isOwn = ts.isPropertySignature(declared?.node ?? node) || ts.isPropertyAssignment(declared?.node ?? node);
      return isOwn && declared && (isSource(declared.node) || node.name.text === "name") ? undefined : declared;
    }
    if (!ts.isCallExpression(node)) return undefined;
    if (node.expression.getText() === "Object.freeze") return argumentsOf(value)[0];
    const callee = this.functionOf(at(node.expression, value), steps);
    const result = callee && onlyResultOf(callee.node);
    return result && { node: result, bindings: calling(callee, value) };
  }

  private declared(value: Value): Value | undefined {
    const declarations = this.codebase.symbolOf(value.node)?.declarations ?? [];
    const node = declarations.find(hasBody) ?? this.codebase.declarationOf(value.node);
    const isBuiltIn = node && this.codebase.program.isSourceFileDefaultLibrary(node.getSourceFile());
    return node && !isBuiltIn ? at(node, value) : undefined;
  }

  /** Whether the file of this `object.member` also assigns to that member. */
  private isAssigned({ expression, name }: TS.PropertyAccessExpression): boolean {
    const owner = this.codebase.declarationOf(expression);
    const mentions = owner && isSource(owner) ? this.codebase.referencesTo(owner) : [];
    return mentions.some(
      ({ parent }) => ts.isPropertyAccessExpression(parent) && parent.name.text === name.text && isWritten(parent),
    );
  }
}

export function valueOf(property: Exclude<TS.ObjectLiteralElementLike, TS.SpreadAssignment>): TS.Node {
  if (ts.isPropertyAssignment(property)) return property.initializer;
  return ts.isShorthandPropertyAssignment(property) ? property.name : property;
}

/** In a static method, the class that it is called on. */
function staticThis({ node, bindings }: Value): Value | undefined {
  const method = ts.findAncestor(node, (each): each is FunctionWithBody => hasBody(each) && !ts.isArrowFunction(each));
  if (!method || !(ts.getCombinedModifierFlags(method) & ts.ModifierFlags.Static)) return undefined;
  const call = bindings.get(method.parameters);
  const callee = call && ts.isCallExpression(call.node) ? call.node.expression : undefined;
  return callee && ts.isPropertyAccessExpression(callee) ? at(callee.expression, call) : undefined;
}

export function isWritten(node: TS.Node): boolean {
  const { parent } = node;
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent))
    return parent.operator === ts.SyntaxKind.PlusPlusToken || parent.operator === ts.SyntaxKind.MinusMinusToken;
  if (!ts.isBinaryExpression(parent) || parent.left !== node) return false;
  const { kind } = parent.operatorToken;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}
