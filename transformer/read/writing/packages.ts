// The entries of other packages that the generated file may import through.
import type * as TS from "typescript";
import { compareText } from "../../diagnostics/diagnostic.js";
import type { Package } from "../compiler.js";
import type { Project } from "../project.js";
import { isRelative, specifiersIn } from "./specifiers.js";

export interface PackageEntry {
  readonly specifier: string;
  readonly module: TS.Symbol;
}

export class Packages {
  private readonly own: Package | undefined;
  private readonly imported = new Map<"own" | "foreign", PackageEntry[]>();
  private readonly resolved = new Map<string, PackageEntry | undefined>();

  constructor(
    private readonly project: Project,
    private readonly specFile: TS.SourceFile,
  ) {
    this.own = project.compiler.packageOf(project.compiler.pathOf(specFile));
  }

  /** Whether the file belongs to another package than the spec. */
  isForeign(file: TS.SourceFile): boolean {
    const { compiler } = this.project;
    if (compiler.isInstalled(file) || compiler.isRuntimeFile(file)) return true;
    return compiler.packageOf(compiler.pathOf(file))?.folder !== this.own?.folder;
  }

  /**
   * Best first. A package that the spec's own does not import may only be there by hoisting, so an entry that
   * re-exports from it comes before its own.
   */
  *entriesFor(file: TS.SourceFile): Iterable<PackageEntry> {
    const name = this.nameOf(file);
    const isOfPackage = ({ specifier }: PackageEntry) => specifier === name || specifier.startsWith(`${name}/`);
    const imported = this.importedBy("own").filter(({ specifier }) => !isRelative(specifier));
    const direct = imported.filter(isOfPackage);
    const main = [this.mainOf(file)].filter((entry) => entry !== undefined);
    if (direct.length > 0) yield* [...main, ...direct];
    yield* imported.filter((entry) => !isOfPackage(entry));
    yield* main;
    yield* this.importedBy("foreign").filter((entry) => this.leadsTo(entry));
  }

  mainOf(file: TS.SourceFile): PackageEntry | undefined {
    const name = this.nameOf(file);
    return name === undefined ? undefined : this.resolve(name);
  }

  /** Whether a specifier from another package means the same in the generated file. */
  leadsTo({ specifier, module }: PackageEntry): boolean {
    return this.resolve(specifier)?.module === module;
  }

  /** A path into a package that is also loaded by name could load a second copy of it. */
  allowsPathTo(file: TS.SourceFile): boolean {
    const { compiler } = this.project;
    const { program } = compiler;
    if (compiler.isInstalled(file)) return false;
    const packageOf = (each: TS.SourceFile) => compiler.packageOf(compiler.pathOf(each));
    const isEnteredByPath = this.importedBy("own").some(({ specifier, module }) => {
      const target = module.declarations?.[0]?.getSourceFile();
      return isRelative(specifier) && target && packageOf(target) === packageOf(file);
    });
    if (isEnteredByPath || program.getRootFileNames().includes(file.fileName)) return true;
    const name = this.nameOf(file);
    return !this.mainOf(file) && !this.importedBy("foreign").some(({ specifier }) => specifier === name);
  }

  /** The modules of other packages that the spec's package, or the rest of the workspace, imports. Shortest first. */
  importedBy(importers: "own" | "foreign"): readonly PackageEntry[] {
    let entries = this.imported.get(importers);
    if (!entries) this.imported.set(importers, (entries = this.collect(importers === "own")));
    return entries;
  }

  /** The name that its package is imported by. */
  nameOf(file: TS.SourceFile): string | undefined {
    const { compiler } = this.project;
    const path = compiler.pathOf(file);
    const installed = compiler.isInstalled(file) ? /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] : undefined;
    const name = installed ?? compiler.packageOf(path)?.name;
    return name?.replace(/^@types\/(.*)__/, "@$1/").replace(/^@types\//, "");
  }

  private collect(isOwn: boolean): PackageEntry[] {
    const { project } = this;
    const { ts, checker } = project.compiler;
    const entries = new Map<string, PackageEntry>();
    for (const file of project.files) {
      if (this.isForeign(file) === isOwn) continue;
      for (const literal of specifiersIn(project, file)) {
        const specifier = literal.text;
        if (entries.has(specifier) || (!isOwn && isRelative(specifier))) continue;
        const module = checker.getSymbolAtLocation(literal);
        const declaration = module?.declarations?.[0];
        const isOfOtherPackage = declaration && (!ts.isSourceFile(declaration) || this.isForeign(declaration));
        if (module && isOfOtherPackage) entries.set(specifier, { specifier, module });
      }
    }
    return [...entries.values()].sort(
      (a, b) => a.specifier.length - b.specifier.length || compareText(a.specifier, b.specifier),
    );
  }

  private resolve(specifier: string): PackageEntry | undefined {
    if (!this.resolved.has(specifier)) {
      const known = this.importedBy("own").find((entry) => entry.specifier === specifier);
      this.resolved.set(specifier, known ?? this.resolveAfresh(specifier));
    }
    return this.resolved.get(specifier);
  }

  private resolveAfresh(specifier: string): PackageEntry | undefined {
    const { compiler } = this.project;
    const target = compiler.resolveModule(specifier, this.specFile);
    const file = target && compiler.program.getSourceFile(target.resolvedFileName);
    const module = file && compiler.checker.getSymbolAtLocation(file);
    return module && { specifier, module };
  }
}
