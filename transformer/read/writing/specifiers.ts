// Relative import specifiers that suit the project's module mode.
import { posix } from "node:path";
import type * as TS from "typescript";
import { relativePath } from "../../diagnostics/render.js";
import { isNodeModuleKind } from "../module-kind.js";
import type { Project } from "../project.js";
import { specifierOf } from "../types/unresolved.js";

type Ending = "none" | "js" | "ts";

export function isRelative(specifier: string): boolean {
  return /^\.\.?(\/|$)/.test(specifier);
}

/** The string literals that a file's imports and re-exports name. */
export function specifiersIn({ compiler }: Project, file: TS.SourceFile): TS.StringLiteral[] {
  return file.statements.flatMap((statement) => specifierOf(compiler, statement) ?? []);
}

export class RelativeSpecifiers {
  readonly folder: string;
  private readonly ending: Ending;

  constructor(project: Project, specFile: TS.SourceFile) {
    this.folder = posix.dirname(project.compiler.pathOf(specFile));
    this.ending = endingFor(project, specFile);
  }

  /** To a path, as it is. */
  toPath(path: string): string {
    const relative = relativePath(this.folder, path) || ".";
    return isRelative(relative) ? relative : `./${relative}`;
  }

  toSource(path: string, preservesJsx: boolean): string {
    return this.toPath(path).replace(
      /(\.d)?\.([cm]?)([tj])s(x?)$/,
      (written, isDeclaration: string | undefined, format: string, language: string, jsx: string) => {
        if (this.ending === "ts" && !isDeclaration) return written;
        // No mode finds an .mts or .cts file without its extension.
        if (this.ending === "none" && format === "") return "";
        return `.${format}js${preservesJsx || language === "j" ? jsx : ""}`;
      },
    );
  }
}

/** As the spec writes its own imports, or else as the project does, or else as the mode wants. */
function endingFor(project: Project, specFile: TS.SourceFile): Ending {
  const { ts, program } = project.compiler;
  const { moduleResolution, module, allowImportingTsExtensions, rewriteRelativeImportExtensions } =
    program.getCompilerOptions();
  const isNode =
    moduleResolution === undefined
      ? isNodeModuleKind(ts, module)
      : moduleResolution === ts.ModuleResolutionKind.Node16 || moduleResolution === ts.ModuleResolutionKind.NodeNext;
  const needsEnding = isNode && specFile.impliedNodeFormat === ts.ModuleKind.ESNext;
  const allowsTs = allowImportingTsExtensions === true || rewriteRelativeImportExtensions === true;

  for (const file of [specFile, ...project.files]) {
    for (const { text } of specifiersIn(project, file)) {
      if (!isRelative(text) || /\.(json|css|svg|[cm]js)$/.test(text)) continue;
      const ending = /\.[cm]?tsx?$/.test(text) ? "ts" : /\.jsx?$/.test(text) ? "js" : "none";
      if (ending === "js" || (ending === "ts" ? allowsTs : !needsEnding)) return ending;
    }
  }
  return allowsTs ? "ts" : isNode ? "js" : "none";
}
