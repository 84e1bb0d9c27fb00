// Where a class is named for a module's `providers`. It can give way to another only if it goes nowhere else from there.
import type * as TS from "typescript";
import { ts } from "../../../../project/compiler.js";
import { type Codebase, hasBody, isInside, isNamedFunction, unwrapped, wrapped } from "../../source/codebase.js";
import { at } from "../../source/values.js";
import { builderOfBase } from "../builder.js";
import type { Binding } from "../model.js";
import { nestPackages, type Source } from "../source.js";
import type { NamesInUse } from "./names-in-use.js";

export interface Listing {
  readonly mention: TS.Node;
  /** The arguments of `@Module` for the modules that it comes to. */
  readonly modules: readonly TS.ObjectLiteralExpression[];
}

/** Unset if the value may go anywhere else. */
type Ends = TS.ObjectLiteralExpression[] | undefined;

export class Listings {
  private readonly codebase: Codebase;

  constructor(
    private readonly source: Source,
    private readonly names: NamesInUse,
  ) {
    this.codebase = source.codebase;
  }

  of(binding: Binding, declaration: TS.ClassDeclaration): Listing[] {
    const resolved = this.source.values.resolve(at(binding.node)).node;
    const entry = ts.isObjectLiteralExpression(resolved) ? resolved : binding.node;
    const isClass = (each: TS.Node) =>
      entry !== resolved || ts.findAncestor(each, ts.isPropertyAssignment)?.name.getText() === "useClass";
    return this.codebase.mentions
      .anywhere(declaration)
      .filter((each) => isInside(each, entry) && isClass(each) && this.codebase.isOwn(each))
      .flatMap((mention) => {
        const modules = this.endsOf(mention, new Set());
        return modules?.length ? [{ mention, modules }] : [];
      });
  }

  private endsOf(value: TS.Node, seen: Set<TS.Node>): Ends {
    const node = wrapped(value);
    const { parent } = node;
    if (ts.isArrayLiteralExpression(parent) || ts.isSpreadElement(parent)) return this.endsOf(parent, seen);
    if (ts.isConditionalExpression(parent)) return parent.condition === node ? [] : this.endsOf(parent, seen);
    if (ts.isBinaryExpression(parent))
      return /^(&&|\|\||\?\?)$/.test(parent.operatorToken.getText()) ? this.endsOf(parent, seen) : undefined;
    if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) {
      const name = parent.name.getText();
      if (name === "useClass") return this.endsOf(parent.parent, seen);
      const module = name === "providers" || name === "exports" ? this.moduleOf(parent.parent) : undefined;
      return module && (name === "providers" ? [module] : []);
    }
    if (ts.isVariableDeclaration(parent)) return this.endsOfAll(parent, (each) => each, seen);
    if (ts.isPropertyAccessExpression(parent)) {
      if (/^(provide|length|push|unshift)$/.test(parent.name.text)) return [];
      return parent.name.text === "concat" ? this.endsOf(parent.parent, seen) : undefined;
    }
    if (ts.isCallExpression(parent) && ts.isPropertyAccessExpression(parent.expression)) {
      const { name, expression } = parent.expression;
      const list = /^(push|unshift)$/.test(name.text) && this.codebase.namedBy(expression);
      if (list) return this.endsOfAll(list, (each) => each, seen);
      return name.text === "concat" ? this.endsOf(parent, seen) : undefined;
    }
    const giver =
      ts.isReturnStatement(parent) || ts.isArrowFunction(parent) ? ts.findAncestor(parent, hasBody) : undefined;
    if (!giver || !isNamedFunction(giver)) return undefined;
    const callOf = (name: TS.Node) =>
      ts.isCallExpression(name.parent) && name.parent.expression === name ? name.parent : undefined;
    return this.endsOfAll((ts.isExpression(giver) ? giver.parent : giver) as TS.NamedDeclaration, callOf, seen);
  }

  /** `valueAt` gives what a mention of the variable or function comes to. */
  private endsOfAll(
    declaration: TS.NamedDeclaration,
    valueAt: (mention: TS.Node) => TS.Node | undefined,
    seen: Set<TS.Node>,
  ): Ends {
    if (seen.size === seen.add(declaration).size) return [];
    const { name } = declaration;
    if (!name || !ts.isIdentifier(name) || this.names.isImportedElsewhere(name.text)) return undefined;
    const ends = this.codebase.mentions
      .anywhere(declaration)
      .filter(({ parent }) => !ts.isImportOrExportSpecifier(parent) && !ts.isTypeQueryNode(parent))
      .map(valueAt)
      .map((value) => value && this.endsOf(value, seen));
    return ends.every((each) => each !== undefined) ? ends.flat() : undefined;
  }

  /** For the argument of `@Module`, or for a dynamic module, whose class's imports count for it too. */
  private moduleOf(object: TS.ObjectLiteralExpression): TS.ObjectLiteralExpression | undefined {
    const around = ts.findAncestor(object, ts.isClassDeclaration);
    const own = around && this.argumentOfModule(around);
    if (own === object) return own;
    const member = object.properties.find(({ name }) => name?.getText() === "module");
    // One that spreads another is taken to add to what its class's base gives.
    if (!member) return object.properties.some(ts.isSpreadAssignment) ? own : undefined;
    const named = ts.isPropertyAssignment(member)
      ? this.codebase.declarationOf(unwrapped(member.initializer))
      : undefined;
    return named && ts.isClassDeclaration(named) ? this.argumentOfModule(named) : undefined;
  }

  /** Unset unless an import can be added to it. */
  private argumentOfModule(declaration: TS.ClassDeclaration): TS.ObjectLiteralExpression | undefined {
    const [object] = (ts.getDecorators(declaration) ?? []).flatMap(({ expression: call }) =>
      ts.isCallExpression(call) && this.codebase.nameIn(nestPackages, call.expression) === "Module"
        ? [...call.arguments]
        : [],
    );
    if (!object || !ts.isObjectLiteralExpression(object) || object.properties.some(ts.isSpreadAssignment))
      return undefined;
    // A module inherits each list that it lacks, so `imports` and `providers` may come from different classes.
    const [base] =
      declaration.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types ?? [];
    const mayInherit = base && !builderOfBase(this.source, at(base.expression)) && !hasImports(object);
    const isBase = this.names
      .anywhere(declaration.name?.text ?? "")
      .some((each) => ts.findAncestor(each, ts.isHeritageClause));
    return mayInherit || isBase || !this.codebase.isOwn(object) ? undefined : object;
  }
}

function hasImports({ properties }: TS.ObjectLiteralExpression): boolean {
  return properties.some(({ name }) => name?.getText() === "imports");
}
