// Where the app changes a variable, an object or a list, so that it is not what its first value says.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { isAssigned } from "../../../read/syntax.js";
import { type Codebase, descendants, isSource, unwrapped, wrapped } from "./codebase.js";

export interface Change {
  /** The member that is assigned, or the call. */
  readonly node: TS.Node;
  /** The member or, for a list, the method. Unset if it may be any. */
  readonly name: string | undefined;
}

const listMethods = /^(push|unshift|splice|pop|shift|sort|reverse|fill|copyWithin)$/;
const setters = /^(Object|Reflect)\.(assign|set|deleteProperty|definePropert(y|ies)|setPrototypeOf)$/;

export class Changes {
  private readonly found = new Map<TS.Node, Change[]>();
  private readonly assignments = new Map<TS.Node, TS.Node[]>();

  constructor(private readonly codebase: Codebase) {}

  /** Of an object or a list that is written out, by way of whatever holds it. A package is taken to change nothing. */
  of(literal: TS.Node): readonly Change[] {
    if (!this.found.has(literal)) {
      const uses = isSource(literal) ? [...this.codebase.aliases.after(literal)] : [];
      this.found.set(
        literal,
        uses.flatMap((use) => this.madeBy(use, ts.isArrayLiteralExpression(literal))),
      );
    }
    return this.found.get(literal)!;
  }

  /** The assignments to a variable, a parameter or a class's member. */
  to(declaration: TS.NamedDeclaration): readonly TS.Node[] {
    if (!isSource(declaration) || ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) return [];
    if (!this.assignments.has(declaration)) this.assignments.set(declaration, this.search(declaration));
    return this.assignments.get(declaration)!;
  }

  private search(declaration: TS.NamedDeclaration): TS.Node[] {
    const { codebase } = this;
    if (!ts.isClassElement(declaration)) return codebase.referencesTo(declaration).filter((each) => this.isSet(each));
    const name = declaration.name?.getText();
    const flags = ts.getCombinedModifierFlags(declaration);
    const isThis = (node: TS.Node): node is TS.Node => node.kind === ts.SyntaxKind.ThisKeyword;
    const isStatic = flags & ts.ModifierFlags.Static;
    if (isStatic && flags & ts.ModifierFlags.Readonly) return [];
    const owners = [
      ...descendants(declaration.parent, isThis),
      ...(isStatic ? codebase.mentions.anywhere(declaration.parent as TS.ClassDeclaration) : []),
    ];
    const changes = owners.flatMap((owner) => this.madeBy(owner, false));
    return changes.filter((each) => (each.name ?? name) === name).map(({ node }) => node);
  }

  private isSet(node: TS.Node): boolean {
    const whole = wrapped(node);
    return ts.isDeleteExpression(whole.parent) || isAssigned(this.codebase.project.compiler, whole);
  }

  private madeBy(use: TS.Node, isList: boolean): Change[] {
    const holder = wrapped(use);
    const { parent } = holder;
    if (
      (ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent)) &&
      parent.expression === holder
    ) {
      const key = ts.isPropertyAccessExpression(parent) ? parent.name : parent.argumentExpression;
      const name =
        ts.isPropertyAccessExpression(parent) || ts.isStringLiteralLike(key) ? (key as TS.Identifier).text : undefined;
      if (this.isSet(parent)) return [{ node: parent, name }];
      return isList && listMethods.test(name ?? "") ? [{ node: parent.parent, name }] : [];
    }
    if (!ts.isCallExpression(parent) || parent.arguments[0] !== holder) return [];
    const callee = ts.isPropertyAccessExpression(parent.expression) ? parent.expression.getText() : "";
    if (!setters.test(callee)) return [];
    const names = parent.arguments
      .slice(1)
      .flatMap((each) => (callee === "Object.assign" ? keysOf(each) : [undefined]));
    return names.map((name) => ({ node: parent, name }));
  }
}

function keysOf(object: TS.Node): (string | undefined)[] {
  const literal = unwrapped(object);
  if (!ts.isObjectLiteralExpression(literal)) return [undefined];
  return literal.properties.map(({ name }) => (name && "text" in name ? name.text : undefined));
}
