// A library's sources as they are stored: another project cannot resolve their aliases, so each import is a plain path.
import { posix } from "node:path";
import type * as TS from "typescript";
import { compareText, type Diagnostic, text } from "../../diagnostics/diagnostic.js";
import { relativePath } from "../../diagnostics/render.js";
import { quote } from "../../graph/data/code.js";
import { reachable } from "../../graph/data/traversal.js";
import type { Compiler } from "../compiler.js";
import { isRelative } from "../writing/modules.js";
import { packageNameIn } from "../writing/packages.js";

interface Import {
  readonly literal: TS.StringLiteralLike;
  readonly target: TS.SourceFile;
}

/** The text of each file that the starts lead to, by its path from the package's folder. */
export function portableSources(
  compiler: Compiler,
  folder: string,
  starts: readonly TS.SourceFile[],
): { sources: Record<string, string>; faults: Diagnostic[] } {
  const isOwn = (file: TS.SourceFile) => compiler.packageOf(compiler.pathOf(file))?.folder === folder;
  const faults: Diagnostic[] = [];
  const sources: [path: string, text: string][] = [];
  reachable(starts, (file) => {
    const imports = importsIn(compiler, file);
    const own = imports.filter(({ target }) => isOwn(target) && !compiler.isInstalled(target));
    faults.push(...imports.filter((each) => !own.includes(each)).flatMap((each) => strayFault(compiler, each) ?? []));
    sources.push([relativePath(folder, compiler.pathOf(file)), withPlainPaths(compiler, file, own)]);
    return own.map(({ target }) => target);
  });
  return { sources: Object.fromEntries(sources.sort(([a], [b]) => compareText(a, b))), faults };
}

function importsIn(compiler: Compiler, file: TS.SourceFile): Import[] {
  const { ts } = compiler;
  const imports: Import[] = [];
  const mayNameModule = ({ parent }: TS.Node) =>
    ts.isImportDeclaration(parent) ||
    ts.isExportDeclaration(parent) ||
    ts.isExternalModuleReference(parent) ||
    ts.isModuleDeclaration(parent) ||
    ts.isImportTypeNode(parent.parent) ||
    (ts.isCallExpression(parent) && parent.expression.kind === ts.SyntaxKind.ImportKeyword);
  const visit = (node: TS.Node): void => {
    if (!ts.isStringLiteralLike(node)) return ts.forEachChild(node, visit);
    const target = mayNameModule(node) ? compiler.moduleAt(node)?.declarations?.find(ts.isSourceFile) : undefined;
    if (target && !target.fileName.endsWith(".json")) imports.push({ literal: node, target });
  };
  visit(file);
  return imports;
}

function withPlainPaths(compiler: Compiler, file: TS.SourceFile, imports: readonly Import[]): string {
  const from = posix.dirname(compiler.pathOf(file));
  return imports.reduceRight((text, { literal, target }) => {
    const path = relativePath(from, compiler.pathOf(target)).replace(/(\.d)?\.([cm]?)[jt]sx?$/, ".$2js");
    const specifier = quote(isRelative(path) ? path : `./${path}`);
    return text.slice(0, literal.getStart(file)) + specifier + text.slice(literal.end);
  }, file.text);
}

/** Set for an import of another package's source by a path or an alias, which only the workspace can follow. */
function strayFault(compiler: Compiler, { literal, target }: Import): Diagnostic | undefined {
  const name = compiler.packageOf(compiler.pathOf(target))?.name;
  if (!compiler.isProjectFile(target) || compiler.isInstalled(target) || name === packageNameIn(literal.text))
    return undefined;
  return {
    code: "DI006",
    place: compiler.placeOf(literal),
    message: text`${quote(literal.text)} leads out of the package, so a project that installs the package cannot follow it`,
    fix: name
      ? text`import it by the name ${quote(name)}, or move it into the package`
      : text`move it into the package`,
  };
}
