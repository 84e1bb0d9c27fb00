// A class as a value, for `resolve` and for a need that asks for the class itself.
import type * as TS from "typescript";
import { type Code, faultsIn } from "../../graph/data/code.js";
import type { Source } from "../../graph/data/sources.js";
import type { TypeRef } from "../../graph/data/types.js";
import type { Project } from "../project.js";
import { asReference } from "../types/anatomy.js";
import type { Importer } from "../writing/importer.js";
import type { Speller } from "../writing/speller.js";
import { projectClass } from "./class-index.js";
import type { Sources } from "./sources.js";

export class ClassValues {
  constructor(
    private readonly project: Project,
    private readonly importer: Importer,
    private readonly speller: Speller,
    private readonly sources: Sources,
  ) {}

  /** Unless it `mayLoad` a module, there is one only if building the source loads the class anyway. */
  of(type: TypeRef, builtBy: Source, mayLoad: boolean): Code | undefined {
    const { project, importer } = this;
    const { compiler, types } = project;
    const { ts } = compiler;
    const declaration = asReference(compiler, types.typeOf(type))?.symbol?.valueDeclaration;
    if (!declaration || !ts.isClassLike(declaration)) return undefined;
    const symbol = projectClass(compiler, declaration)?.symbol ?? types.typeOf(type).symbol;
    // A library may declare a class that it does not export at run time.
    const isSafe =
      compiler.isProjectFile(declaration.getSourceFile()) &&
      !compiler.hasModifier(declaration, ts.ModifierFlags.Ambient);
    const value =
      isSafe && mayLoad ? importer.refer(symbol, false, declaration) : this.loadedClass(symbol, builtBy, isSafe);
    return value && faultsIn(value).length === 0 ? value : undefined;
  }

  private loadedClass(symbol: TS.Symbol, source: Source, isSafe: boolean): Code | undefined {
    const { project, importer, sources, speller } = this;
    const { compiler, types, heritage } = project;
    const { ts } = compiler;
    const { construction } = source;
    const chain = construction.kind === "new" ? heritage.classChain(types.typeOf(source.type)) : [];
    if (chain.some((each) => each.symbol === symbol) && symbol.valueDeclaration && isSafe)
      return importer.refer(symbol, false, symbol.valueDeclaration);
    const names = (node: TS.Expression) => compiler.symbolAt(node) === symbol;
    const find = (node: TS.Node): TS.Expression | undefined => {
      if (ts.isNewExpression(node) && names(node.expression)) return node.expression;
      return ts.isExpression(node) && node === sources.nodeOf(source) && names(node)
        ? node
        : ts.forEachChild(node, find);
    };
    const used = [sources.nodeOf(source), sources.declarationOf(source)].flatMap((node) => (node && find(node)) ?? []);
    return used[0] && speller.copier.copy(used[0]);
  }
}
