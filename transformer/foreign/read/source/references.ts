// How the spec can import a declaration: as the app's own files do, where any of them does.
import { posix } from "node:path";
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { nearestManifest, readManifest } from "../../../project/config/manifest.js";
import { camelCase, type Code, type Import } from "../code.js";
import { type Codebase, isSource, nameOfClass, stemOf } from "./codebase.js";

type Route = Omit<Import, "isType">;

export class References {
  /** The imports by package name or alias, which hold from any file. */
  private readonly routes = new Map<TS.Symbol, Route>();
  /** The modules that are imported in that way. */
  private readonly modules = new Map<TS.Symbol, string>();

  constructor(private readonly codebase: Codebase) {
    for (const file of new Set([...codebase.ownFiles, ...codebase.files])) {
      for (const { moduleSpecifier, importClause } of file.statements.filter(ts.isImportDeclaration)) {
        const module = codebase.checker.getSymbolAtLocation(moduleSpecifier);
        const { text } = moduleSpecifier as TS.StringLiteral;
        if (!module || text.startsWith(".")) continue;
        if (!this.modules.has(module)) this.modules.set(module, text);
        const bound = importClause?.namedBindings;
        for (const declaration of [importClause, ...(bound && ts.isNamedImports(bound) ? bound.elements : [bound])]) {
          const route = declaration && this.routeOf(declaration);
          const target = declaration?.name && codebase.symbolOf(declaration.name);
          if (route && target && !this.routes.has(target)) this.routes.set(target, route);
        }
      }
    }
  }

  /** What an identifier names, if that is global, imported or exported. */
  ofIdentifier(node: TS.Identifier, isType: boolean): Code | undefined {
    const own = this.codebase.ownSymbolOf(node);
    if (!own) return undefined;
    const [declaration] = own.declarations ?? [];
    const route = declaration && this.routeOf(declaration);
    const target = this.codebase.unaliased(own);
    const isPortable =
      route &&
      !posix.isAbsolute(route.from) &&
      isSource(node) &&
      !(this.routes.has(target) && target.declarations?.some(isSource));
    const found = isPortable ? undefined : this.ofSymbol(this.codebase.checker.getExportSymbolOfSymbol(target), isType);
    return found ?? (route && isSource(node) ? [{ ...route, isType }] : undefined);
  }

  ofSymbol(symbol: TS.Symbol, isType: boolean): Code | undefined {
    const { checker } = this.codebase;
    const known = this.routes.get(symbol);
    if (known) return [{ ...known, isType }];
    const [declaration] = symbol.declarations ?? [];
    if (!declaration || checker.resolveName(symbol.name, undefined, symbol.flags, false) === symbol)
      return [symbol.name];

    const file = declaration.getSourceFile();
    const route = (this.codebase.isOwn(file) ? undefined : this.byPackage(symbol, file)) ?? this.byFile(symbol, file);
    if (route) return [{ ...route, isType }];
    const namespace = ts.findAncestor(declaration.parent, ts.isModuleDeclaration);
    const around = namespace && ts.isIdentifier(namespace.name) && this.codebase.symbolOf(namespace.name);
    const outer = around && this.exportedAs(around, symbol) ? this.ofSymbol(around, isType) : undefined;
    return outer && [...outer, `.${symbol.name}`];
  }

  private routeOf(declaration: TS.Node): Route | undefined {
    const statement = ts.findAncestor(
      declaration,
      (node) => ts.isImportDeclaration(node) || ts.isImportEqualsDeclaration(node),
    );
    const name = (declaration as TS.NamedDeclaration).name?.getText();
    if (!statement || name === undefined) return undefined;
    const specifier = ts.isImportDeclaration(statement)
      ? statement.moduleSpecifier
      : ts.isExternalModuleReference(statement.moduleReference) && statement.moduleReference.expression;
    if (!specifier || !ts.isStringLiteral(specifier)) return undefined;
    const exported = ts.isImportSpecifier(declaration)
      ? (declaration.propertyName ?? declaration.name).text
      : ts.isImportClause(declaration)
        ? "default"
        : ts.isNamespaceImport(declaration)
          ? "*"
          : "=";
    if (!specifier.text.startsWith(".")) return { kind: "import", from: specifier.text, exported, name };
    const file = this.codebase.declarationOf(specifier)?.getSourceFile();
    return file && { kind: "import", from: this.specifierOf(file), exported, name };
  }

  private byPackage(symbol: TS.Symbol, file: TS.SourceFile): Route | undefined {
    for (const [module, from] of this.modules) {
      const entry = module.declarations?.[0]?.getSourceFile();
      const exported = entry && isSource(entry) === isSource(file) && this.exportedAs(module, symbol);
      if (exported) return { kind: "import", from, exported, name: nameOf(symbol, exported) };
    }
    return undefined;
  }

  private byFile(symbol: TS.Symbol, file: TS.SourceFile): Route | undefined {
    const module = this.codebase.checker.getSymbolAtLocation(file);
    const exported = module && !file.fileName.includes("/node_modules/") && this.exportedAs(module, symbol);
    if (!exported) return undefined;
    const from = this.modules.get(module) ?? this.specifierOf(file);
    return { kind: "import", from, exported, name: nameOf(symbol, exported) };
  }

  private exportedAs(module: TS.Symbol, symbol: TS.Symbol): string | undefined {
    const { checker } = this.codebase;
    const isIt = (each: TS.Symbol | undefined) => each && this.codebase.unaliased(each) === symbol;
    if (isIt(checker.tryGetMemberInModuleExports(symbol.name, module))) return symbol.name;
    return isSource(module.declarations?.[0] ?? symbol.declarations![0]!)
      ? checker.getExportsOfModule(module).find(isIt)?.name
      : undefined;
  }

  /** A path into another package's source would load its classes a second time, so that goes through its output. */
  private specifierOf({ fileName }: TS.SourceFile): string {
    const { program, disk } = this.codebase;
    const home = program.getResolvedProjectReferences()?.find((each) => each?.commandLine.fileNames.includes(fileName));
    const { rootDir, outDir } = home?.commandLine.options ?? {};
    const manifest = home && nearestManifest(posix.dirname(fileName), disk);
    if (!manifest || !rootDir || !outDir) return fileName;
    const { name, exports } = readManifest(manifest, disk);
    if (typeof name !== "string" || exports !== undefined) return fileName;
    const output = posix.join(outDir, posix.relative(rootDir, fileName)).replace(/\.([cm]?)tsx?$/, ".$1js");
    return posix.join(name, posix.relative(posix.dirname(manifest), output));
  }
}

function nameOf({ declarations: [declaration] = [] }: TS.Symbol, exported: string): string {
  if (exported !== "default" || !declaration) return exported;
  if (ts.isClassDeclaration(declaration)) return nameOfClass(declaration);
  return ts.getNameOfDeclaration(declaration)?.getText() ?? camelCase(stemOf(declaration));
}
