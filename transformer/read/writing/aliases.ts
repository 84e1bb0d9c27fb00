import type * as TS from "typescript";
import { relativePath } from "../../diagnostics/render.js";
import { isTestFile } from "../../test-files.js";
import type { Project } from "../project.js";
import { entriesIn } from "./entries.js";
import { isRelative, linksIn, type Modules } from "./modules.js";
import { isBuildOutput } from "./specifiers.js";

export function prefixOf({ text }: TS.StringLiteralLike): string {
  return text.replace(/\/.*/, "");
}

/** Which `paths` aliases are known to work at run time. Nothing makes them work by itself, since tsc leaves them as they are. */
export class Aliases {
  private readonly tried = new Map<string, boolean>();

  constructor(
    private readonly project: Project,
    private readonly modules: Modules,
    private readonly specFile: TS.SourceFile,
  ) {}

  /** Whether code that runs imports by an alias that starts as this one does. */
  isTried(literal: TS.StringLiteralLike): boolean {
    const prefix = prefixOf(literal);
    const tried = this.tried.get(prefix) ?? this.project.files.some((file) => this.tries(file, prefix));
    this.tried.set(prefix, tried);
    return tried;
  }

  private tries(file: TS.SourceFile, prefix: string): boolean {
    const { project, modules } = this;
    const literals = linksIn(project.compiler, file)
      .map(({ literal }) => literal)
      .filter((literal) => !isRelative(literal.text) && prefixOf(literal) === prefix);
    const leadsHome = (literal: TS.StringLiteral) => modules.projectFileOf(literal) || modules.namesGenerated(literal);
    return (
      literals.some(leadsHome) && this.runs(file) && literals.some((each) => leadsHome(each) && modules.isRun(each))
    );
  }

  /** A spec never runs, and a test runner may resolve aliases that the program cannot. */
  private runs(file: TS.SourceFile): boolean {
    const { project, specFile } = this;
    const { compiler } = project;
    const isTest = (each: TS.SourceFile) => isTestFile(relativePath(compiler.root, compiler.pathOf(each)));
    const packageOf = (each: TS.SourceFile) => compiler.packageOf(compiler.pathOf(each));
    if (packageOf(file) !== packageOf(specFile) || isBuildOutput(project, file)) return false;
    return (isTest(specFile) || !isTest(file)) && entriesIn(compiler, file).length === 0;
  }
}
