// What an expression stands for, as far as that can be told without running it.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { argumentsOf, at, calling, type Doubt, instanceThis, isUndefined, staticThis, type Value } from "./bindings.js";
import { Changes } from "./changes.js";
import {
  type Codebase,
  excerpt,
  type FunctionWithBody,
  hasBody,
  isSource,
  onlyResultOf,
  unwrapped,
} from "./codebase.js";
import { Overrides } from "./overrides.js";

export * from "./bindings.js";

/** Definitions that lead back to themselves end here. */
const maxSteps = 40;

export class Values {
  readonly changes: Changes;
  private readonly overrides: Overrides;

  /** `report` is told of each doubt that nobody is watching for. */
  constructor(
    private readonly codebase: Codebase,
    private report: (doubt: Doubt) => void,
  ) {
    this.changes = new Changes(codebase);
    this.overrides = new Overrides(codebase);
  }

  doubt(doubt: Doubt): void {
    this.report(doubt);
  }

  /** Hands the doubts that come up meanwhile to the caller, who knows what they could change. */
  watching<T>(action: () => T): [T, Doubt[]] {
    const { report } = this;
    const doubts: Doubt[] = [];
    this.report = (doubt) => void doubts.push(doubt);
    try {
      return [action(), doubts];
    } finally {
      this.report = report;
    }
  }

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

  /** A member of an object literal, also one that is spread into it. Where that is not sure, it is doubted. */
  member(object: Value | undefined, name: string): Value | undefined {
    const { found, doubt } = this.lookUp(object, name, 0);
    if (doubt) this.doubt(doubt);
    return found;
  }

  /** Whether it is sure to have no such member. */
  lacks(object: Value, name: string, steps = 0): boolean {
    const { found, doubt, isLiteral } = this.lookUp(object, name, steps);
    return isLiteral ? !found && !doubt : steps < maxSteps && this.isLeftOut(object, steps);
  }

  private isLeftOut(value: Value, steps: number): boolean {
    const { node, bindings } = this.resolve(value, steps);
    return isUndefined(node) || (bindings.has(node) && !(ts.isParameter(node) && this.changes.to(node).length > 0));
  }

  private lookUp(object: Value | undefined, name: string, steps: number): Lookup {
    const literal = object && this.resolve(object, steps);
    if (!literal || !ts.isObjectLiteralExpression(literal.node)) return { isLiteral: false };
    const change = this.changes.of(literal.node).find((each) => (each.name ?? name) === name);
    let doubt = change && {
      node: change.node,
      why: `${excerpt(change.node)} changes an object that is read.`,
    };
    const suspect = (node: TS.Node) =>
      (doubt ??= { node, why: `${excerpt(node)} cannot be read, and may set a member that is.` });
    for (const property of literal.node.properties.toReversed()) {
      if (!ts.isSpreadAssignment(property)) {
        const key = this.nameOf(property.name, literal, steps);
        if (key === name && ts.isAccessor(property)) return { isLiteral: true, doubt: suspect(property) };
        if (key === name) return { isLiteral: true, found: at(valueOf(property), literal), doubt };
        if (key === undefined && this.mayBeText(property.name)) suspect(property.name);
        continue;
      }
      const spread = at(property.expression, literal);
      const inner = steps < maxSteps ? this.lookUp(spread, name, steps + 1) : { isLiteral: false };
      doubt ??= inner.doubt;
      if (inner.found) return { ...inner, doubt };
      if (!inner.isLiteral && !this.isLeftOut(spread, steps + 1) && this.mayHave(spread.node, name)) suspect(property);
    }
    return { isLiteral: true, doubt };
  }

  private mayBeText(name: TS.PropertyName): boolean {
    const type = this.codebase.checker.getTypeAtLocation(ts.isComputedPropertyName(name) ? name.expression : name);
    return !(type.flags & ts.TypeFlags.ESSymbolLike);
  }

  private mayHave(object: TS.Node, name: string): boolean {
    const type = this.codebase.checker.getTypeAtLocation(unwrapped(object));
    const isOpen = ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.NonPrimitive | ts.TypeFlags.TypeParameter;
    return (type.isUnion() ? type.types : [type]).some(
      (each) => each.flags & isOpen || each.getProperty(name) || each.getStringIndexType(),
    );
  }

  /** Unset unless it is sure. */
  private sureMember(object: Value, name: string, steps: number): Value | undefined {
    const { found, doubt } = this.lookUp(object, name, steps);
    return doubt ? undefined : found;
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
      return this.codebase.checker.getTypeAtLocation(node).flags & ts.TypeFlags.StringLike
        ? concat([textOf(node.left), textOf(node.right)])
        : undefined;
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
    if (ts.isNumericLiteral(node)) return Number(node.text) !== 0;
    if (isUndefined(node)) return false;
    if (ts.isBinaryExpression(node)) return this.compared({ ...resolved, node });
    if (ts.isParameter(node) && bindings.has(node) && this.changes.to(node).length === 0) return false;
    if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent) && !node.dotDotDotToken)
      return this.isConstant(node) && this.lacks(at(node.parent.parent, resolved), keyOf(node)) ? false : undefined;
    if (!ts.isPropertyAccessExpression(node)) return undefined;
    const owner = at(node.expression, resolved);
    return this.lacks(owner, node.name.text) || this.truth(owner) === false ? false : undefined;
  }

  /** For `===` and `!==` of two strings. */
  private compared(value: Value & { node: TS.BinaryExpression }): boolean | undefined {
    const { left, right, operatorToken } = value.node;
    const operator = operatorToken.getText();
    if (operator !== "===" && operator !== "!==") return undefined;
    const [one, other] = [left, right].map((each) => this.resolve(at(each, value)).node);
    if (!ts.isStringLiteralLike(one!) || !ts.isStringLiteralLike(other!)) return undefined;
    return (one.text === other.text) === (operator === "===");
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
  isConstant(declaration: TS.VariableDeclaration | TS.BindingElement | TS.ParameterDeclaration): boolean {
    return this.changes.to(declaration).length === 0;
  }

  private step(value: Value, steps: number): Value | undefined {
    const { node, bindings } = value;
    if (ts.isAwaitExpression(node) || ts.isExportAssignment(node)) return at(node.expression, value);
    const isVariable = ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node);
    if (isVariable && !this.isConstant(node)) return undefined;
    if (bindings.has(node)) return bindings.get(node);
    if (ts.isIdentifier(node)) return this.declared(value);
    if (node.kind === ts.SyntaxKind.ThisKeyword || node.kind === ts.SyntaxKind.SuperKeyword) return staticThis(value);
    if (ts.isVariableDeclaration(node)) return node.initializer && at(node.initializer, value);
    if (ts.isPropertyDeclaration(node)) {
      const isFixed = ts.getCombinedModifierFlags(node) & (ts.ModifierFlags.Readonly | ts.ModifierFlags.Static);
      const isKept = node.initializer && (isFixed || hasBody(node.initializer)) && this.changes.to(node).length === 0;
      return isKept ? at(node.initializer, value) : undefined;
    }
    if (ts.isBindingElement(node)) return node.dotDotDotToken ? undefined : this.takenApart({ ...value, node }, steps);
    if (ts.isElementAccessExpression(node)) {
      const name = this.text(at(node.argumentExpression, value), steps);
      const owner = at(node.expression, value);
      return name === undefined
        ? undefined
        : (this.sureMember(owner, name, steps) ?? this.elementAt(owner, Number(name), steps));
    }
    if (ts.isPropertyAccessExpression(node)) return this.accessed({ ...value, node }, steps);
    if (!ts.isCallExpression(node)) return undefined;
    if (node.expression.getText() === "Object.freeze") return argumentsOf(value)[0];
    const callee = this.functionOf(at(node.expression, value), steps);
    const result = callee && onlyResultOf(callee.node);
    return result && { node: result, bindings: calling(callee, value) };
  }

  private takenApart(value: Value & { node: TS.BindingElement }, steps: number): Value | undefined {
    const { node } = value;
    const whole = at(node.parent.parent, value);
    if (ts.isArrayBindingPattern(node.parent)) return this.elementAt(whole, node.parent.elements.indexOf(node), steps);
    const found = this.sureMember(whole, keyOf(node), steps);
    if (!node.initializer) return found;
    if (found ? this.isLeftOut(found, steps) : this.lacks(whole, keyOf(node), steps))
      return at(node.initializer, value);
    // The default holds unless the member is sure to be there.
    const given = found && this.resolve(found, steps).node;
    return given && !ts.isPropertyAccessExpression(given) && !ts.isCallExpression(given) && !ts.isParameter(given)
      ? found
      : undefined;
  }

  private elementAt(list: Value, index: number, steps: number): Value | undefined {
    const literal = this.resolve(list, steps);
    const { node } = literal;
    if (!ts.isArrayLiteralExpression(node) || this.changes.of(node).length > 0) return undefined;
    const element = node.elements[index];
    return element && !node.elements.slice(0, index + 1).some(ts.isSpreadElement) ? at(element, literal) : undefined;
  }

  private accessed(value: Value & { node: TS.PropertyAccessExpression }, steps: number): Value | undefined {
    const { expression, name } = value.node;
    const owner = this.resolve(at(expression, value), steps);
    if (ts.isObjectLiteralExpression(owner.node)) return this.sureMember(owner, name.text, steps);
    const declared = this.declared(value);
    const node = declared?.node;
    if (!node || ts.isAccessor(node)) return undefined;
    if (ts.isTypeElement(node) && !ts.isClassElement(node) && isSource(node) && ts.isNewExpression(owner.node)) {
      const chosen = this.overrides.chosen(node, owner.node);
      return chosen && hasBody(chosen) ? at(chosen, value) : undefined;
    }
    // A type says nothing of which value has the member. Only a package's own constant is known by its declaration.
    if (ts.isTypeElement(node) || (ts.isObjectLiteralElement(node) && ts.isObjectLiteralExpression(node.parent)))
      return hasBody(node) || ts.isMethodSignature(node) || (!isSource(owner.node) && name.text !== "name")
        ? declared
        : undefined;
    if (!ts.isClassElement(node) || !isSource(node) || expression.kind === ts.SyntaxKind.SuperKeyword) return declared;
    const receiver = owner.node.kind === ts.SyntaxKind.ThisKeyword ? instanceThis(owner) : owner;
    const chosen = this.overrides.chosen(node, receiver && this.resolve(receiver, steps).node);
    return chosen && at(chosen, value);
  }

  private declared(value: Value): Value | undefined {
    const [first, rival] = this.codebase.symbolOf(value.node)?.declarations?.filter(hasBody) ?? [];
    // The member of a union has the declarations of all its parts.
    const node = rival ? undefined : (first ?? this.codebase.declarationOf(value.node));
    const isBuiltIn = node && this.codebase.program.isSourceFileDefaultLibrary(node.getSourceFile());
    return node && !isBuiltIn ? at(node, value) : undefined;
  }
}

interface Lookup {
  readonly isLiteral: boolean;
  readonly found?: Value | undefined;
  readonly doubt?: Doubt | undefined;
}

function keyOf({ propertyName, name }: TS.BindingElement): string {
  const key = propertyName ?? name;
  return "text" in key ? key.text : key.getText();
}

export function valueOf(property: Exclude<TS.ObjectLiteralElementLike, TS.SpreadAssignment>): TS.Node {
  if (ts.isPropertyAssignment(property)) return property.initializer;
  return ts.isShorthandPropertyAssignment(property) ? property.name : property;
}

export function isWritten(node: TS.Node): boolean {
  const { parent } = node;
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent))
    return parent.operator === ts.SyntaxKind.PlusPlusToken || parent.operator === ts.SyntaxKind.MinusMinusToken;
  if (!ts.isBinaryExpression(parent) || parent.left !== node) return false;
  const { kind } = parent.operatorToken;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}
