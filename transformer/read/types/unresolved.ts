// DI005: tracing a type that the checker does not know back to the import or name at fault.
import type * as TS from "typescript";
import { type Diagnostic, text } from "../../diagnostics/diagnostic.js";
import { isGeneratedSpecifier } from "../../generated-file.js";
import { reachable } from "../../graph/data/traversal.js";
import type { Compiler } from "../compiler.js";
import { isErrorType } from "./anatomy.js";
import { aliasChain } from "./alias-chain.js";

export interface Unresolved extends Diagnostic {
  /** The import does lead to a package, which has no types. To the user's compiler, all from it is `any`. */
  readonly isUntyped?: boolean;
}

/** `subject` says what has the unknown type, for when no single name is to blame. */
export function unresolvedFault(compiler: Compiler, node: TS.Node, subject: string): Unresolved {
  return (
    brokenNameIn(compiler, node) ?? {
      code: "DI005",
      place: compiler.placeOf(node),
      message: text`the type of ${subject} does not resolve`,
      fix: text`write its type out, and mend the errors that tsc reports for it`,
    }
  );
}

export function brokenNameIn(compiler: Compiler, start: TS.Node): Unresolved | undefined {
  const { ts, checker } = compiler;
  let fault: Unresolved | undefined;
  reachable([start], (node) => {
    if (fault) return [];
    if (
      ts.isImportTypeNode(node) &&
      ts.isLiteralTypeNode(node.argument) &&
      !checker.getSymbolAtLocation(node.argument.literal)
    ) {
      fault = brokenModule(compiler, node.argument.literal);
    }
    if (!ts.isIdentifier(node)) return childrenOf(node);
    const symbol = checker.getSymbolAtLocation(node);
    const isReference =
      ts.isTypeReferenceNode(node.parent) || ts.isExpressionWithTypeArguments(node.parent) || node === start;
    fault = symbol?.declarations?.length
      ? brokenImport(compiler, symbol)
      : isReference
        ? undeclared(compiler, node)
        : undefined;
    const declaration = symbol && compiler.resolve(symbol).declarations?.[0];
    if (declaration && ts.isTypeAliasDeclaration(declaration)) return [declaration.type];
    const definition =
      declaration && ts.isVariableDeclaration(declaration) && (declaration.type ?? declaration.initializer);
    return definition && isErrorType(compiler, checker.getTypeAtLocation(definition)) ? [definition] : [];
  });
  return fault;
}

function childrenOf(node: TS.Node): TS.Node[] {
  const children: TS.Node[] = [];
  node.forEachChild((child) => void children.push(child));
  return children;
}

/** The import or re-export that leads nowhere, on the way from a name to its declaration. */
export function brokenImport(compiler: Compiler, symbol: TS.Symbol): Unresolved | undefined {
  const { ts, checker } = compiler;
  const target = compiler.resolve(symbol).declarations?.[0];
  if (target && !compiler.isGenerated(target.getSourceFile())) return undefined;
  const declarations = aliasChain(compiler, symbol).flatMap((hop) => hop.declarations?.slice(0, 1) ?? []);
  const declaration = declarations.findLast(
    (each) => specifierOf(compiler, each) && !compiler.isGenerated(each.getSourceFile()),
  );
  const specifier = declaration && specifierOf(compiler, declaration);
  if (!declaration || !specifier) return undefined;
  if (target || !checker.getSymbolAtLocation(specifier)) return brokenModule(compiler, specifier);
  const name =
    ts.isImportSpecifier(declaration) || ts.isExportSpecifier(declaration)
      ? (declaration.propertyName ?? declaration.name).text
      : "default";
  return {
    code: "DI005",
    place: compiler.placeOfDeclaration(declaration),
    message: text`the import of ${name} from "${specifier.text}" does not resolve: that module has no such export`,
    fix: text`export ${name} there, or correct the import`,
  };
}

/** The module that an import or re-export names. */
export function specifierOf({ ts }: Compiler, declaration: TS.Node): TS.StringLiteral | undefined {
  const statement = ts.findAncestor(
    declaration,
    (node) => ts.isImportDeclaration(node) || ts.isExportDeclaration(node) || ts.isImportEqualsDeclaration(node),
  );
  if (!statement) return undefined;
  const reference = ts.isImportEqualsDeclaration(statement) ? statement.moduleReference : undefined;
  const specifier = reference
    ? ts.isExternalModuleReference(reference) && reference.expression
    : (statement as TS.ImportDeclaration).moduleSpecifier;
  return specifier && ts.isStringLiteral(specifier) ? specifier : undefined;
}

function brokenModule(compiler: Compiler, literal: TS.Node): Unresolved {
  const specifier = compiler.ts.isStringLiteralLike(literal) ? literal.text : literal.getText();
  const common = { code: "DI005", place: compiler.placeOf(literal) } as const;
  if (isGeneratedSpecifier(specifier)) {
    return {
      ...common,
      message: text`the wiring depends on "${specifier}", which is generated from the wiring`,
      fix: text`use your own types here; for a scope, that is Scope<Roots> from "di-gen"`,
    };
  }
  if (compiler.resolveModule(specifier, literal.getSourceFile())?.extension.endsWith("js")) {
    const fix = text`install or write its types; until then, what has one of them is matched by name alone`;
    return { ...common, message: text`the import "${specifier}" has no types`, fix, isUntyped: true };
  }
  return {
    ...common,
    message: text`the import "${specifier}" does not resolve`,
    fix: specifier.startsWith(".")
      ? text`correct the path`
      : text`install the package and its types, or correct the name`,
  };
}

function undeclared(compiler: Compiler, name: TS.Identifier): Diagnostic {
  return {
    code: "DI005",
    place: compiler.placeOf(name),
    message: text`cannot find ${name.text}`,
    fix: text`import or declare it`,
  };
}

export function syntaxFault(compiler: Compiler, file: TS.SourceFile, code: "DI005" | "DI007"): Diagnostic | undefined {
  const [error] = compiler.program.getSyntacticDiagnostics(file);
  return (
    error && {
      code,
      place: compiler.placeAt(file, error.start, error.length),
      message: text`syntax error: ${compiler.ts.flattenDiagnosticMessageText(error.messageText, " ")}`,
      fix: text`mend the syntax, so that this file can be read`,
    }
  );
}
