import { posix } from "node:path";
import type * as TS from "typescript";
import type { Project } from "../project.js";
import { Aliases, prefixOf } from "./aliases.js";
import { lookUp, type Manifest, type Manifests } from "./manifest.js";
import { isBarrel, isRelative, type Modules, stemOf } from "./modules.js";
import { packageNameIn, type Packages } from "./packages.js";
import type { RelativeSpecifiers } from "./specifiers.js";

/** Says which specifier in the generated file loads what one in another file does. */
export class Rewriter {
  private readonly prefixes = new Map<TS.SourceFile, ReadonlySet<string>>();
  private readonly aliases: Aliases;

  constructor(
    private readonly project: Project,
    private readonly modules: Modules,
    private readonly manifests: Manifests,
    private readonly packages: Packages,
    private readonly relative: RelativeSpecifiers,
    private readonly specFile: TS.SourceFile,
  ) {
    this.aliases = new Aliases(project, modules, specFile);
  }

  /** Unset if there is none. */
  rewrite(literal: TS.StringLiteralLike): string | undefined {
    const { modules, packages, relative } = this;
    const { text } = literal;
    const from = literal.getSourceFile();
    const target = modules.projectFileOf(literal);
    if (isRelative(text)) {
      if (packages.isForeign(from) && !packages.allowsPathTo(from)) return target && this.subpathFor(literal, target);
      const isTried = () => from.impliedNodeFormat === this.specFile.impliedNodeFormat && modules.isRun(literal);
      return !target || relative.suits(text) || isTried() ? relative.moved(text, from) : relative.toSource(target);
    }
    if (this.meansTheSame(literal))
      return target && this.isUntriedAlias(literal, target) ? relative.toSource(target) : text;
    if (!target || this.isSwitch(literal)) return undefined;
    return packages.isForeign(target) && !packages.allowsPathTo(target)
      ? this.subpathFor(literal, target)
      : relative.toSource(target);
  }

  /** Whether conditions choose between different modules, and not just between builds of one. */
  isSwitch(literal: TS.StringLiteralLike): boolean {
    const withoutBuild = (target: string) =>
      stemOf(target).replace(/^\.\/([^/]+\/)?((esm?|cjs|mjs|commonjs|types)\/)?/, "");
    return new Set(this.targetsOf(literal).map(withoutBuild)).size > 1;
  }

  /** A plain name is better taken from the entry that the spec uses: a bundler may have given each entry its own copy. */
  private subpathFor({ parent }: TS.StringLiteralLike, target: TS.SourceFile): string | undefined {
    const { compiler } = this.project;
    const isBare = compiler.ts.isImportDeclaration(parent) && !parent.importClause;
    return isBare || isBarrel(compiler, target) ? this.packages.subpathTo(target) : undefined;
  }

  /** `#` imports belong to the nearest package.json, and each package has its own node_modules. */
  private meansTheSame(literal: TS.StringLiteralLike): boolean {
    const { modules, specFile } = this;
    const from = literal.getSourceFile();
    if (this.manifestOf(from) === this.manifestOf(specFile) && from.impliedNodeFormat === specFile.impliedNodeFormat)
      return true;
    if (literal.text.startsWith("#")) return this.manifestOf(from) === this.manifestOf(specFile);
    if (!this.packages.isForeign(from)) return true;
    const { compiler } = this.project;
    const path = modules.resolve(literal.text, specFile);
    // The other package's tsconfig may have aliases of its own, which only the checker knows.
    const module = compiler.moduleAt(literal)?.declarations?.[0];
    if (module && compiler.ts.isSourceFile(module)) return modules.fileAt(literal.text, specFile) === module;
    return path === modules.resolve(literal.text, from) && (path !== undefined || module !== undefined);
  }

  /** Whether nothing shows that the name works at run time, where the path of its one file does. */
  private isUntriedAlias(literal: TS.StringLiteralLike, target: TS.SourceFile): boolean {
    if (this.packages.isForeign(target)) return false;
    if (this.targetsOf(literal).length > 0) return this.isUntriedSubpath(literal);
    return !this.aliases.isTried(literal);
  }

  /** A package.json may map a name to source files, which tsc's output cannot load, and only types may be taken by it. */
  private isUntriedSubpath(literal: TS.StringLiteralLike): boolean {
    const { project, modules } = this;
    const { ts, program } = project.compiler;
    const { noEmit, emitDeclarationOnly, outDir, moduleResolution, module } = program.getCompilerOptions();
    const isBundled = moduleResolution === ts.ModuleResolutionKind.Bundler && module !== ts.ModuleKind.CommonJS;
    if (noEmit || emitDeclarationOnly || isBundled || modules.isRun(literal)) return false;

    const folder = this.manifestOf(literal.getSourceFile())?.folder ?? "";
    const isBuilt = (each: string) =>
      outDir === undefined ? /js$/.test(each) : posix.join(folder, each).startsWith(`${outDir}/`);
    if (this.isSwitch(literal) || this.targetsOf(literal).some(isBuilt)) return false;
    return ![this.specFile, literal.getSourceFile()].some((file) => this.prefixesRunBy(file).has(prefixOf(literal)));
  }

  private prefixesRunBy(file: TS.SourceFile): ReadonlySet<string> {
    const known =
      this.prefixes.get(file) ?? new Set(this.modules.linksRunBy(file).map(({ literal }) => prefixOf(literal)));
    this.prefixes.set(file, known);
    return known;
  }

  /** What the file's own package.json maps a `#` import, or the package's own name, to. */
  private targetsOf(literal: TS.StringLiteralLike): readonly string[] {
    const { text } = literal;
    const from = literal.getSourceFile();
    const manifest = this.manifestOf(from);
    if (!manifest) return [];
    if (text.startsWith("#")) return lookUp(manifest.imports, text);
    const name = packageNameIn(text);
    return name === this.packages.nameOf(from) ? lookUp(manifest.exports, `.${text.slice(name.length)}`) : [];
  }

  private manifestOf(file: TS.SourceFile): Manifest | undefined {
    return this.manifests.at(posix.dirname(this.project.compiler.pathOf(file)));
  }
}
