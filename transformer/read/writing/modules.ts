// What the project's files load when they run.
import { posix } from "node:path";
import type * as TS from "typescript";
import { isGeneratedSpecifier } from "../../generated-file.js";
import { reachable } from "../../graph/data/traversal.js";
import type { Compiler } from "../compiler.js";
import { isErased, oneLine } from "../syntax.js";
import { specifierOf } from "../types/unresolved.js";

/** An import or re-export that names a module. */
export interface Link {
  readonly literal: TS.StringLiteral;
  readonly kind: "bare" | "import" | "re-export";
}

export function isRelative(specifier: string): boolean {
  return /^\.\.?(\/|$)/.test(specifier);
}

export function stemOf(path: string): string {
  return path.replace(/(\.d)?\.[cm]?[jt]sx?$/, "");
}

const barrels = new WeakMap<TS.SourceFile, boolean>();
const links = new WeakMap<TS.SourceFile, readonly Link[]>();

export function linksIn(compiler: Compiler, file: TS.SourceFile): readonly Link[] {
  const { ts } = compiler;
  const found =
    links.get(file) ??
    file.statements.flatMap((statement): Link[] => {
      const literal = specifierOf(compiler, statement);
      if (!literal) return [];
      if (ts.isExportDeclaration(statement)) return [{ literal, kind: "re-export" }];
      return [{ literal, kind: isBare(compiler, statement) ? "bare" : "import" }];
    });
  links.set(file, found);
  return found;
}

/** Whether it is there only to run the module. The compiler keeps `import {} from` under `verbatimModuleSyntax` alone. */
function isBare({ ts, program }: Compiler, statement: TS.Node): boolean {
  if (!ts.isImportDeclaration(statement)) return false;
  const clause = statement.importClause;
  if (!clause) return true;
  const { name, namedBindings } = clause;
  const isEmpty = !name && !!namedBindings && ts.isNamedImports(namedBindings) && namedBindings.elements.length === 0;
  return (
    isEmpty && !ts.isTypeOnlyImportDeclaration(clause) && program.getCompilerOptions().verbatimModuleSyntax === true
  );
}

/** Whether the file passes on names from others. */
export function isBarrel(compiler: Compiler, file: TS.SourceFile): boolean {
  const { ts, checker } = compiler;
  const isImported = (name: TS.ExportSpecifier) =>
    ((checker.getExportSpecifierLocalTargetSymbol(name)?.flags ?? 0) & ts.SymbolFlags.Alias) !== 0;
  const passesOn = ({ moduleSpecifier, exportClause }: TS.ExportDeclaration) =>
    moduleSpecifier !== undefined ||
    (exportClause && ts.isNamedExports(exportClause) && exportClause.elements.some(isImported));
  if (!barrels.has(file)) barrels.set(file, file.statements.filter(ts.isExportDeclaration).some(passesOn));
  return barrels.get(file) === true;
}

export function attributesOf(compiler: Compiler, { parent }: TS.StringLiteralLike): string | undefined {
  const { ts } = compiler;
  const attributes = (ts.isImportDeclaration(parent) || ts.isExportDeclaration(parent)) && parent.attributes;
  const written = attributes ? oneLine(compiler, attributes) : undefined;
  return written === undefined || written.includes("resolution-mode") ? undefined : ` ${written}`;
}

function asDeclaration(path: string): string {
  return path.replace(/\.([cm]?)jsx?$/, ".d.$1ts");
}

export class Modules {
  private readonly resolved = new Map<string, string | undefined>();
  private readonly installed = new Map<string, boolean>();
  private readonly run = new Map<TS.SourceFile, readonly Link[]>();
  private readonly loaded = new Map<TS.SourceFile, TS.SourceFile[]>();
  private readonly projectFiles = new Map<TS.StringLiteralLike, TS.SourceFile | undefined>();
  private readonly runs = new Map<TS.StringLiteralLike, boolean>();

  constructor(private readonly compiler: Compiler) {}

  /** The path that a specifier leads to from a file. Asking does not load that module. */
  resolve(specifier: string, from: TS.SourceFile): string | undefined {
    const key = `${from.impliedNodeFormat} ${posix.dirname(from.fileName)}\n${specifier}`;
    if (!this.resolved.has(key)) this.resolved.set(key, this.compiler.resolveModule(specifier, from)?.resolvedFileName);
    return this.resolved.get(key);
  }

  /** The file of the program that a specifier leads to. Another project's declaration file stands for its source. */
  fileAt(specifier: string, from: TS.SourceFile): TS.SourceFile | undefined {
    const { program } = this.compiler;
    const path = this.resolve(specifier, from);
    return path === undefined ? undefined : (program.getSourceFile(path) ?? this.sourceOf(path));
  }

  fileOf(literal: TS.StringLiteralLike): TS.SourceFile | undefined {
    const { compiler } = this;
    return compiler.moduleAt(literal)?.declarations?.find(compiler.ts.isSourceFile);
  }

  /** Like `fileOf`, but it leaves installed packages unread. */
  projectFileOf(literal: TS.StringLiteralLike): TS.SourceFile | undefined {
    const { compiler } = this;
    if (!this.projectFiles.has(literal)) {
      const file = this.isInstalled(literal) ? undefined : this.fileOf(literal);
      this.projectFiles.set(literal, file && compiler.isProjectFile(file) ? file : undefined);
    }
    return this.projectFiles.get(literal);
  }

  /** The command keeps generated files out of the program, so their imports lead nowhere. */
  namesGenerated(literal: TS.StringLiteralLike): boolean {
    if (!isGeneratedSpecifier(literal.text)) return false;
    const file = this.fileOf(literal);
    return !file || this.compiler.isGenerated(file);
  }

  /** The imports and re-exports that are left once the file is compiled. */
  linksRunBy(file: TS.SourceFile): readonly Link[] {
    const run = this.run.get(file) ?? linksIn(this.compiler, file).filter(({ literal }) => this.isRun(literal));
    this.run.set(file, run);
    return run;
  }

  /** The project's files that this one loads directly. */
  loadedBy(file: TS.SourceFile): readonly TS.SourceFile[] {
    let files = this.loaded.get(file);
    if (!files) {
      files = this.linksRunBy(file).flatMap(({ literal }) => this.projectFileOf(literal) ?? []);
      this.loaded.set(file, files);
    }
    return files;
  }

  isRun(literal: TS.StringLiteralLike): boolean {
    if (!this.runs.has(literal)) this.runs.set(literal, this.survivesCompiling(literal));
    return this.runs.get(literal) === true;
  }

  private survivesCompiling(literal: TS.StringLiteralLike): boolean {
    const { ts, program } = this.compiler;
    const statement = ts.isExternalModuleReference(literal.parent) ? literal.parent.parent : literal.parent;
    if (ts.isExportDeclaration(statement) || ts.isImportEqualsDeclaration(statement)) return !statement.isTypeOnly;
    if (!ts.isImportDeclaration(statement)) return false;
    const clause = statement.importClause;
    if (!clause || isBare(this.compiler, statement)) return true;
    if (ts.isTypeOnlyImportDeclaration(clause)) return false;
    const { name, namedBindings } = clause;
    const bindings = !namedBindings ? [] : ts.isNamedImports(namedBindings) ? namedBindings.elements : [namedBindings];
    const names = [name, ...bindings.filter((each) => !ts.isTypeOnlyImportDeclaration(each)).map((each) => each.name)];
    const texts = names.flatMap((each) => each?.text ?? []);
    if (texts.length === 0) return false;
    return (
      program.getCompilerOptions().verbatimModuleSyntax === true || this.usesAsValue(literal.getSourceFile(), texts)
    );
  }

  private isInstalled(literal: TS.StringLiteralLike): boolean {
    const { text } = literal;
    if (isRelative(text)) return false;
    // Only a `#` import is likely to differ from one file to the next.
    const key = text.startsWith("#") ? `${literal.getSourceFile().fileName}\n${text}` : text;
    if (!this.installed.has(key)) {
      const path = this.resolve(text, literal.getSourceFile());
      const real = path === undefined ? "" : this.realPath(path).replace(this.compiler.root, "");
      const isDeclared = real.includes("/node_modules/") && !this.compiler.libraries.isPublished(path ?? "");
      this.installed.set(key, text.startsWith("node:") || isDeclared);
    }
    return this.installed.get(key) === true;
  }

  /** The program only knows this for the declaration files that something imports. */
  private sourceOf(output: string): TS.SourceFile | undefined {
    const { ts, program } = this.compiler;
    const stem = posix.basename(stemOf(output));
    const wanted = this.realPath(output);
    const projects = reachable(program.getResolvedProjectReferences() ?? [], (each) => each?.references ?? []);
    for (const config of [...projects].flatMap((each) => each?.commandLine ?? [])) {
      const source = config.fileNames.find(
        (name) =>
          posix.basename(stemOf(name)) === stem &&
          ts.getOutputFileNames(config, name, false).some((each) => asDeclaration(each) === wanted),
      );
      if (source !== undefined) return program.getSourceFile(source);
    }
    return undefined;
  }

  /** A file that is not built yet has no real path, but the link to its package has. */
  private realPath(path: string): string {
    const { host } = this.compiler;
    const parent = posix.dirname(path);
    const real = host.realpath?.(path) ?? path;
    return real !== path || parent === path ? real : posix.join(this.realPath(parent), posix.basename(path));
  }

  /** Whether one of the names stands outside types and imports. If none does, the compiler drops their import. */
  private usesAsValue(file: TS.SourceFile, names: readonly string[]): boolean {
    const { ts } = this.compiler;
    const uses = (node: TS.Node): boolean | undefined => {
      if (ts.isIdentifier(node)) return names.includes(node.text);
      if (ts.isImportDeclaration(node) || isErased(this.compiler, node)) return false;
      // A body that is not looked into can be edited without the wiring being read again.
      const text = file.text.slice(node.pos, node.end);
      return names.some((name) => text.includes(name)) && ts.forEachChild(node, uses);
    };
    return uses(file) === true;
  }
}
