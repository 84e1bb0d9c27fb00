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
  private imported: PackageEntry[] | undefined;
  private readonly mains = new Map<string, PackageEntry | undefined>();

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
   * Best first: the main entry of the file's package, the entries of it that the project imports, then what else the
   * project imports, since a package may re-export what it takes from one that the project does not depend on.
   */
  entriesFor(file: TS.SourceFile): PackageEntry[] {
    const name = this.nameOf(file);
    const imported = this.importedEntries().filter(({ specifier }) => !isRelative(specifier));
    const isOfPackage = ({ specifier }: PackageEntry) => specifier === name || specifier.startsWith(`${name}/`);
    const direct = imported.filter(isOfPackage);
    const main = this.mainOf(file);
    const others = imported.filter((entry) => !isOfPackage(entry));
    const isDependency = direct.length > 0 || !this.project.compiler.isInstalled(file);
    return (isDependency ? [main, ...direct, ...others] : [...others, main]).filter((entry) => entry !== undefined);
  }

  mainOf(file: TS.SourceFile): PackageEntry | undefined {
    const name = this.nameOf(file);
    if (name !== undefined && !this.mains.has(name)) this.mains.set(name, this.resolve(name));
    return name === undefined ? undefined : this.mains.get(name);
  }

  /** Whether the project already reaches into that package by path, or compiles the file as its own. */
  isReachedByPath(file: TS.SourceFile): boolean {
    const { compiler } = this.project;
    const packageOf = (each: TS.SourceFile) => compiler.packageOf(compiler.pathOf(each));
    return (
      compiler.program.getRootFileNames().includes(file.fileName) ||
      this.importedEntries().some(({ specifier, module }) => {
        const target = module.declarations?.[0]?.getSourceFile();
        return isRelative(specifier) && target && packageOf(target) === packageOf(file);
      })
    );
  }

  /** The modules of other packages that the project imports, shortest specifier first. */
  importedEntries(): readonly PackageEntry[] {
    if (this.imported) return this.imported;
    const { project } = this;
    const { ts, checker } = project.compiler;
    const entries = new Map<string, PackageEntry>();
    for (const file of project.files) {
      const isOwn = !this.isForeign(file);
      for (const literal of specifiersIn(project, file)) {
        const specifier = literal.text;
        if (entries.has(specifier) || (!isOwn && isRelative(specifier))) continue;
        const module = checker.getSymbolAtLocation(literal);
        const declaration = module?.declarations?.[0];
        if (!module || !declaration || (ts.isSourceFile(declaration) && !this.isForeign(declaration))) continue;
        // `#name` means something else in every package.
        if (isOwn || !specifier.startsWith("#")) entries.set(specifier, { specifier, module });
      }
    }
    return (this.imported = [...entries.values()].sort(
      (a, b) => a.specifier.length - b.specifier.length || compareText(a.specifier, b.specifier),
    ));
  }

  private nameOf(file: TS.SourceFile): string | undefined {
    const { compiler } = this.project;
    const path = compiler.pathOf(file);
    const installed = compiler.isInstalled(file) ? /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] : undefined;
    const name = installed ?? compiler.packageOf(path)?.name;
    return name?.replace(/^@types\/(.*)__/, "@$1/").replace(/^@types\//, "");
  }

  private resolve(specifier: string): PackageEntry | undefined {
    const known = this.importedEntries().find((entry) => entry.specifier === specifier);
    if (known) return known;
    const { compiler } = this.project;
    const { ts, program, checker, host } = compiler;
    const from = compiler.pathOf(this.specFile);
    const { resolvedModule } = ts.resolveModuleName(
      specifier,
      from,
      program.getCompilerOptions(),
      host,
      undefined,
      undefined,
      this.specFile.impliedNodeFormat,
    );
    const file = resolvedModule && program.getSourceFile(resolvedModule.resolvedFileName);
    const module = file && checker.getSymbolAtLocation(file);
    return module && { specifier, module };
  }
}
