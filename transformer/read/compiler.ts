import { posix } from "node:path";
import type * as TS from "typescript";
import type { Place } from "../diagnostics/diagnostic.js";
import { hasGeneratedName, isGenerated } from "../generated-file.js";
import { pascalCase } from "../graph/data/code.js";

/** The parts of a signature that `instantiate` relies on. They are the same from TypeScript 5.4 to 6.0, the last in JavaScript. */
interface InstantiatedSignature {
  readonly flags: 0;
  readonly target: { readonly resolvedReturnType: TS.Type };
  readonly mapper: { readonly kind: 1; readonly sources: readonly TS.Type[]; readonly targets: readonly TS.Type[] };
}

export interface Substitution {
  readonly parameters: readonly TS.Type[];
  readonly args: readonly TS.Type[];
}

export interface CompilerInput {
  /** The compiler that made `program`. Flags and node kinds differ between versions, so no other may be used. */
  readonly ts: typeof TS;
  readonly program: TS.Program;
  /** The folder of the tsconfig. */
  readonly root: string;
  /** The host that resolved the program's modules. */
  readonly host: TS.ModuleResolutionHost;
  readonly libraries: Libraries;
}

/** What is known of the files of other packages that are read from their sources. All go by the file's name. */
export interface Libraries {
  /** Whether it comes from the library file of an installed package. */
  readonly isPublished: (path: string) => boolean;
  /** Whether the project leads to it. Any other is in the program only for its own library's `discover`. */
  readonly isImported: (path: string) => boolean;
  /** For a file that may have a `discover`: the files of its library that the project does not lead to. */
  readonly unimportedBeside: (path: string) => readonly string[];
}

export interface Package {
  readonly folder: string;
  readonly name: string;
}

const runtimePath = /\/dist\/\w+\/runtime\/(.*)\.d\.ts$/;

/** A program, with the small questions that every part of the reader asks of it. */
export class Compiler {
  readonly ts: typeof TS;
  readonly program: TS.Program;
  readonly checker: TS.TypeChecker;
  readonly root: string;
  readonly host: TS.ModuleResolutionHost;
  readonly libraries: Libraries;
  private readonly packages = new Map<string, Package | undefined>();
  private readonly modules = new Map<TS.Node, TS.Symbol | undefined>();
  private rootFiles: Set<TS.SourceFile | undefined> | undefined;

  constructor({ ts, program, root, host, libraries }: CompilerInput) {
    this.ts = ts;
    this.program = program;
    this.checker = program.getTypeChecker();
    this.root = root.replaceAll("\\", "/");
    this.host = host;
    this.libraries = libraries;
  }

  pathOf(file: TS.SourceFile): string {
    const { fileName } = file;
    return /^([a-z]:)?\//i.test(fileName)
      ? fileName
      : posix.join(this.program.getCurrentDirectory().replaceAll("\\", "/"), fileName);
  }

  placeOf(node: TS.Node): Place {
    const file = node.getSourceFile();
    const start = node.getStart(file);
    return this.placeAt(file, start, node.end - start);
  }

  placeAt(file: TS.SourceFile, start: number, length: number): Place {
    const { line, character } = file.getLineAndCharacterOfPosition(start);
    return { file: this.pathOf(file), line: line + 1, column: character + 1, start, length };
  }

  /** At its name, if it has one. */
  placeOfDeclaration(declaration: TS.Declaration): Place {
    return this.placeOf(this.ts.getNameOfDeclaration(declaration) ?? declaration);
  }

  /** The declared symbol behind imports and re-exports. */
  resolve(symbol: TS.Symbol): TS.Symbol {
    const { ts, checker } = this;
    return checker.getExportSymbolOfSymbol(
      symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
    );
  }

  symbolAt(node: TS.Node): TS.Symbol | undefined {
    const { ts, checker } = this;
    const isShorthand = ts.isShorthandPropertyAssignment(node.parent) && node.parent.name === node;
    const symbol = isShorthand
      ? checker.getShorthandAssignmentValueSymbol(node.parent)
      : checker.getSymbolAtLocation(node);
    return symbol && this.resolve(symbol);
  }

  /** The module that an import's specifier leads to. The checker would resolve it anew each time. */
  moduleAt(specifier: TS.Node): TS.Symbol | undefined {
    if (!this.modules.has(specifier)) this.modules.set(specifier, this.checker.getSymbolAtLocation(specifier));
    return this.modules.get(specifier);
  }

  /** The first of the file's exports that is the symbol. */
  exportOf(symbol: TS.Symbol | undefined, file: TS.SourceFile): TS.Symbol | undefined {
    const module = this.checker.getSymbolAtLocation(file);
    return module && this.checker.getExportsOfModule(module).find((each) => this.resolve(each) === symbol);
  }

  /** The name in the source, which a default export's symbol does not have. */
  nameOf(symbol: TS.Symbol): string {
    if (symbol.name !== "default" && !/^__(class|function|object|type)$/.test(symbol.name)) return symbol.name;
    const [declaration] = symbol.declarations ?? [];
    const name = declaration && (this.ts.getNameOfDeclaration(declaration) ?? this.variableHolding(declaration)?.name);
    if (name && this.ts.isIdentifier(name)) return name.text;
    const ofFile = declaration ? this.nameOfFile(declaration.getSourceFile()) : symbol.name;
    return symbol.flags & this.ts.SymbolFlags.Class ? pascalCase(ofFile) : ofFile;
  }

  /** What an import of the whole file, or of its anonymous default, is usually called. */
  nameOfFile({ fileName }: TS.SourceFile): string {
    const { name, dir } = posix.parse(fileName.replace(/(\.[^./]+)+$/, ""));
    return name === "index" && dir !== this.root ? posix.basename(dir) : name;
  }

  /** The checker has no public way to do this, but does it for the return type of an instantiated signature. */
  instantiate(type: TS.Type, substitution: Substitution | undefined): TS.Type {
    if (!substitution || substitution.parameters.length === 0) return type;
    const signature: InstantiatedSignature = {
      flags: 0,
      target: { resolvedReturnType: type },
      mapper: { kind: 1, sources: substitution.parameters, targets: substitution.args },
    };
    return this.checker.getReturnTypeOfSignature(signature as unknown as TS.Signature);
  }

  isGlobal(symbol: TS.Symbol | undefined, ...names: string[]): boolean {
    if (!symbol || !names.includes(symbol.name)) return false;
    return this.checker.resolveName(symbol.name, undefined, this.ts.SymbolFlags.Type, false) === symbol;
  }

  hasModifier(declaration: TS.Declaration | undefined, flags: TS.ModifierFlags): boolean {
    return declaration !== undefined && (this.ts.getCombinedModifierFlags(declaration) & flags) !== 0;
  }

  isNonPublic(declaration: TS.Declaration | undefined): boolean {
    return this.hasModifier(declaration, this.ts.ModifierFlags.NonPublicAccessibilityModifier);
  }

  /** Whether code outside the class can reach the member. */
  isPublic({ name, valueDeclaration }: TS.Symbol): boolean {
    return !name.startsWith("#") && !this.isNonPublic(valueDeclaration);
  }

  /** Without the brackets and assertions that change nothing at run time. */
  unwrap(expression: TS.Expression): TS.Expression {
    const { ts } = this;
    let inner = expression;
    while (
      ts.isParenthesizedExpression(inner) ||
      ts.isAsExpression(inner) ||
      ts.isSatisfiesExpression(inner) ||
      ts.isNonNullExpression(inner)
    ) {
      inner = inner.expression;
    }
    return inner;
  }

  /** The variable that holds this expression, through brackets and assertions. */
  variableHolding(node: TS.Node): TS.VariableDeclaration | undefined {
    const variable = this.ts.findAncestor(node, this.ts.isVariableDeclaration);
    return variable?.initializer && this.unwrap(variable.initializer) === node ? variable : undefined;
  }

  resolveModule(specifier: string, from: TS.SourceFile): TS.ResolvedModuleFull | undefined {
    const { ts, program, host } = this;
    const options = program.getCompilerOptions();
    return ts.resolveModuleName(
      specifier,
      this.pathOf(from),
      options,
      host,
      undefined,
      undefined,
      from.impliedNodeFormat,
    ).resolvedModule;
  }

  isInstalled(file: TS.SourceFile): boolean {
    const path = this.pathOf(file);
    return (path.startsWith(`${this.root}/`) ? path.slice(this.root.length) : path).includes("/node_modules/");
  }

  isGenerated(file: TS.SourceFile): boolean {
    return hasGeneratedName(file.fileName) && isGenerated(file.text);
  }

  /** Source code of the project, of a package in its workspace, or from an installed package's library file. */
  isProjectFile(file: TS.SourceFile): boolean {
    if (file.isDeclarationFile || file.fileName.endsWith(".json")) return false;
    return this.isInstalled(file) ? this.libraries.isPublished(file.fileName) : !this.isGenerated(file);
  }

  /** Whether the file is this project's to compile, rather than a referenced project's or another package's. */
  isCompiledHere(file: TS.SourceFile): boolean {
    this.rootFiles ??= new Set(this.program.getRootFileNames().map((name) => this.program.getSourceFile(name)));
    if (this.rootFiles.has(file)) return true;
    const isOwn = this.packageOf(this.pathOf(file)) === this.packageOf(`${this.root}/tsconfig.json`);
    return isOwn && !this.program.getProjectReferences()?.length && !this.program.isSourceFileFromExternalLibrary(file);
  }

  /** The nearest package that has a name. */
  packageOf(path: string): Package | undefined {
    const folder = posix.dirname(path);
    if (folder === path || folder === ".") return undefined;
    if (!this.packages.has(folder)) {
      const name = this.manifestIn(folder)?.["name"];
      this.packages.set(folder, typeof name === "string" ? { folder, name } : this.packageOf(folder));
    }
    return this.packages.get(folder);
  }

  /** The fields of the folder's own package.json. The compiler, too, reads a broken one as an empty one. */
  manifestIn(folder: string): Record<string, unknown> | undefined {
    const path = posix.join(folder, "package.json");
    if (!this.host.fileExists(path)) return undefined;
    try {
      return { ...(JSON.parse(this.host.readFile(path) ?? "") as object) };
    } catch {
      return {};
    }
  }

  isRuntimeFile(file: TS.SourceFile): boolean {
    return (
      file.isDeclarationFile && runtimePath.test(file.fileName) && this.packageOf(this.pathOf(file))?.name === "di-gen"
    );
  }

  /** The module of di-gen's runtime that declares the symbol, such as `markers`. */
  runtimeModuleOf(symbol: TS.Symbol | undefined): string | undefined {
    const file = symbol?.declarations?.[0]?.getSourceFile();
    return file && this.isRuntimeFile(file) ? runtimePath.exec(file.fileName)?.[1] : undefined;
  }

  /** The name of the marker that the symbol is, under whatever name it was imported. */
  markerOf(symbol: TS.Symbol | undefined): string | undefined {
    return this.runtimeModuleOf(symbol) === "markers" ? symbol?.name : undefined;
  }
}
