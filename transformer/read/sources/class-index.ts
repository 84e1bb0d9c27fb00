import type * as TS from "typescript";
import { compareText } from "../../diagnostics/diagnostic.js";
import { relativePath } from "../../diagnostics/render.js";
import { append } from "../../graph/data/traversal.js";
import { isTestFile } from "../../test-files.js";
import { Compiler } from "../compiler.js";
import { Heritage } from "../types/heritage.js";
import { TypeTable } from "../types/table.js";

export interface ProjectClass {
  readonly declaration: TS.ClassLikeDeclaration;
  /** The class as a value: for a class expression, its variable. */
  readonly symbol: TS.Symbol;
  readonly instance: TS.Type;
  readonly isTest: boolean;
}

/** The project's concrete classes, by path and then by name. */
export class ClassIndex {
  readonly all: ProjectClass[] = [];
  private readonly byFamily = new Map<string, ProjectClass[]>();

  constructor(compiler: Compiler, types: TypeTable, heritage: Heritage, files: readonly TS.SourceFile[]) {
    for (const file of files) {
      const found = classesIn(compiler, file.statements);
      if (found.length === 0) continue;
      const isTest = isTestFile(relativePath(compiler.root, compiler.pathOf(file)));
      const classes = found.flatMap((declaration) => projectClass(compiler, declaration, isTest) ?? []);
      for (const each of classes.sort((a, b) => compareText(compiler.nameOf(a.symbol), compiler.nameOf(b.symbol)))) {
        this.all.push(each);
        const families = [each.instance, ...heritage.of(each.instance)].map((type) => types.ref(type).family);
        for (const family of new Set(families)) append(this.byFamily, family, each);
      }
    }
  }

  /** Those that are, extend or implement some instantiation of the declaration. */
  ofFamily(family: string): readonly ProjectClass[] {
    return this.byFamily.get(family) ?? [];
  }
}

/** A class inside a function cannot be imported, so it is no candidate. */
function classesIn(compiler: Compiler, statements: readonly TS.Statement[]): TS.ClassLikeDeclaration[] {
  const { ts } = compiler;
  return statements.flatMap((statement): TS.ClassLikeDeclaration[] => {
    if (ts.isClassDeclaration(statement)) return [statement];
    if (ts.isVariableStatement(statement)) {
      return statement.declarationList.declarations.flatMap(({ initializer }) =>
        [initializer && compiler.unwrap(initializer)].filter(
          (value) => value !== undefined && ts.isClassExpression(value),
        ),
      );
    }
    let body = ts.isModuleDeclaration(statement) ? statement.body : undefined;
    while (body && ts.isModuleDeclaration(body)) body = body.body;
    return body && ts.isModuleBlock(body) ? classesIn(compiler, body.statements) : [];
  });
}

export function projectClass(
  compiler: Compiler,
  declaration: TS.ClassLikeDeclaration,
  isTest = false,
): ProjectClass | undefined {
  const { ts, checker } = compiler;
  if (compiler.hasModifier(declaration, ts.ModifierFlags.Abstract | ts.ModifierFlags.Ambient)) return undefined;
  const own = checker.getTypeAtLocation(declaration).getSymbol();
  const holder = compiler.variableHolding(declaration);
  const symbol = holder ? compiler.symbolAt(holder.name) : own;
  return own && symbol && { declaration, symbol, instance: checker.getDeclaredTypeOfSymbol(own), isTest };
}
