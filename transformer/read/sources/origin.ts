// Which class or function a name stands for, however it is imported or renamed.
import type * as TS from "typescript";
import type { Compiler } from "../compiler.js";

type Name = TS.Expression | TS.QualifiedName;

/** A value, as the place that makes it and the members that lead from there to it. */
interface Value {
  readonly node: TS.Node;
  readonly members: readonly string[];
}

/** The same for two expressions if they are sure to give one value. It starts with the path of the file that makes it. */
export function originOf(compiler: Compiler, expression: TS.Expression): string {
  return keyOf(compiler, new Names(compiler).valueOf(expression));
}

/** The same, for the name in a `typeof`. */
export function originOfName(compiler: Compiler, name: TS.EntityName): string {
  return keyOf(compiler, new Names(compiler).valueOf(name));
}

export function originOfClass(compiler: Compiler, declaration: TS.ClassLikeDeclaration): string {
  return keyOf(compiler, { node: declaration, members: [] });
}

function keyOf(compiler: Compiler, { node, members }: Value): string {
  return [`${compiler.pathOf(node.getSourceFile())}:${node.pos}:${node.end}`, ...members].join(".");
}

class Names {
  /** The expressions that are being followed, so that a circle of constants ends. */
  private readonly open = new Set<TS.Node>();

  constructor(private readonly compiler: Compiler) {}

  valueOf(expression: Name): Value {
    const node = this.compiler.ts.isQualifiedName(expression) ? expression : this.compiler.unwrap(expression);
    if (this.open.has(node)) return { node, members: [] };
    this.open.add(node);
    const value = this.follow(node);
    this.open.delete(node);
    return value ?? { node, members: [] };
  }

  private follow(node: Name): Value | undefined {
    const { compiler } = this;
    const { ts } = compiler;
    if (ts.isExpressionWithTypeArguments(node)) return this.valueOf(node.expression);
    if (ts.isIdentifier(node)) return this.declared(compiler.symbolAt(node));
    if (ts.isQualifiedName(node)) return this.member(node.left, node.right.text, compiler.symbolAt(node));
    if (!ts.isPropertyAccessExpression(node)) return undefined;
    return this.member(node.expression, node.name.text, compiler.symbolAt(node));
  }

  private declared(symbol: TS.Symbol | undefined): Value | undefined {
    const { compiler } = this;
    const { ts, checker } = compiler;
    const node = symbol?.valueDeclaration;
    if (!node) return undefined;
    if (ts.isExportAssignment(node)) return this.valueOf(node.expression);
    const isConstant = (ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const) !== 0;
    if (isConstant && ts.isVariableDeclaration(node) && node.initializer) return this.valueOf(node.initializer);
    if (isConstant && ts.isBindingElement(node) && !node.initializer && !node.dotDotDotToken) {
      const key = node.propertyName ?? node.name;
      const { parent: holder } = node.parent;
      const whole = ts.isObjectBindingPattern(node.parent) && ts.isVariableDeclaration(holder) && holder.initializer;
      if (whole && ts.isIdentifier(key)) {
        const member = checker.getTypeAtLocation(whole).getProperty(key.text);
        return this.member(whole, key.text, member && compiler.resolve(member));
      }
    }
    return { node, members: [] };
  }

  /** A method is the same only on the same object, since it may read `this`. */
  private member(whole: Name, name: string, symbol: TS.Symbol | undefined): Value | undefined {
    const { ts, checker } = this.compiler;
    const declaration = symbol?.valueDeclaration;
    const isExport =
      declaration && (ts.isExportAssignment(declaration) || !(symbol.flags & ts.SymbolFlags.ClassMember));
    if (isExport) return this.declared(symbol);
    const { node, members } = this.valueOf(whole);
    const written = members.length === 0 ? this.writtenAs(node, name) : undefined;
    const signatures = written ? checker.getTypeAtLocation(written).getCallSignatures() : [];
    const held = written && !signatures.some((each) => each.thisParameter) ? this.valueOf(written) : undefined;
    return held?.members.length === 0 ? held : { node, members: [...members, name] };
  }

  /** What an object literal or a class sets its member to. */
  private writtenAs(whole: TS.Node, name: string): TS.Expression | undefined {
    const { compiler } = this;
    const { ts } = compiler;
    const isIt = (each: TS.NamedDeclaration) => !!each.name && "text" in each.name && each.name.text === name;
    if (ts.isClassLike(whole)) {
      return whole.members
        .filter(ts.isPropertyDeclaration)
        .find((each) => isIt(each) && compiler.hasModifier(each, ts.ModifierFlags.Static))?.initializer;
    }
    if (!ts.isObjectLiteralExpression(whole)) return undefined;
    const last = whole.properties.findLast((each) => isIt(each) || ts.isSpreadAssignment(each));
    if (last && ts.isShorthandPropertyAssignment(last)) return last.name;
    return last && ts.isPropertyAssignment(last) ? last.initializer : undefined;
  }
}
