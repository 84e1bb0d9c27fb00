// What the generated file runs of the spec's own files, when it has to import something that is declared in one.
import type * as TS from "typescript";
import type { Mention, SpecLoad } from "../../graph/data/catalog.js";
import type { Code } from "../../graph/data/code.js";
import { reachable, reaching } from "../../graph/data/traversal.js";
import type { Compiler } from "../compiler.js";
import { isInert } from "./traits.js";
import { followChain } from "../calls.js";
import { extendedBy, oneLine } from "../syntax.js";
import { entriesIn } from "../writing/entries.js";
import type { Importer } from "../writing/importer.js";
import { linksIn } from "../writing/modules.js";

/** The globals whose call is noticed. All others, such as `Number` and `URL`, only compute. */
const activeGlobals = /^(console|fetch|set(Timeout|Interval|Immediate)|queueMicrotask|Worker|WebSocket|EventSource)\b/;

export class LoadedSpecs {
  private readonly effects = new Map<TS.SourceFile, Mention | undefined>();

  constructor(private readonly importer: Importer) {}

  /** `imported` is the code that one container is built with, and `replaced` the code of what its overrides replace. */
  of(imported: readonly Code[], replaced: readonly Code[]): SpecLoad | undefined {
    const { importer } = this;
    const { modules, specFiles } = importer.around;
    const isActive = [...specFiles].some((file) => this.effectIn(file));
    if (!isActive && replaced.length === 0) return undefined;
    const files = imported.map((code) => importer.filesIn(code));
    // Telling which imports survive compiling reads bodies, whose edits then cost a run. So all imports are tried first.
    if (!this.mayLeadToSpec(files.flat())) return undefined;

    const loaded = reachable(files.flat(), (file) => modules.loadedBy(file));
    const needed = reachable(files.flat(), (file) => (specFiles.has(file) ? [] : modules.loadedBy(file)));
    const entered = [...specFiles].filter((file) => needed.has(file));
    const leading = reaching(entered, [...needed], (file) => modules.loadedBy(file));
    const importing = (isCause: (file: TS.SourceFile) => boolean) =>
      files.flatMap((some, index) => (some.some(isCause) ? index : []));
    const declaredThere = importing((file) => specFiles.has(file));
    const isLoadedInVain = (file: TS.SourceFile) => loaded.has(file) && !needed.has(file);
    return {
      by: declaredThere.length > 0 ? declaredThere : importing((file) => leading.has(file)),
      effect: [...specFiles].flatMap((file) => (loaded.has(file) && this.effectIn(file)) || [])[0],
      replaced: replaced.flatMap((code, index) => (importer.filesIn(code).some(isLoadedInVain) ? index : [])),
    };
  }

  private mayLeadToSpec(files: readonly TS.SourceFile[]): boolean {
    const { project, modules, specFiles } = this.importer.around;
    const linked = (file: TS.SourceFile) =>
      linksIn(project.compiler, file).flatMap(({ literal }) => modules.projectFileOf(literal) ?? []);
    return [...reachable(files, linked)].some((file) => specFiles.has(file));
  }

  /** The first call among the file's entries that runs code of the user's or of a package when the file loads. */
  private effectIn(file: TS.SourceFile): Mention | undefined {
    const { compiler } = this.importer.around.project;
    const { ts } = compiler;
    const find = (node: TS.Node): TS.Node | undefined => {
      if (ts.isFunctionLike(node) || ts.isClassLike(node) || ts.isTypeNode(node)) return undefined;
      const isCall = ts.isCallExpression(node) || ts.isNewExpression(node);
      return isCall && hasEffect(compiler, node) ? node : ts.forEachChild(node, find);
    };
    if (!this.effects.has(file)) {
      const [call] = entriesIn(compiler, file).flatMap((entry) => find(entry) ?? []);
      this.effects.set(file, call && { label: oneLine(compiler, call), place: compiler.placeOf(call) });
    }
    return this.effects.get(file);
  }
}

function hasEffect(compiler: Compiler, call: TS.CallExpression | TS.NewExpression): boolean {
  const { ts, checker, program } = compiler;
  if (ts.isCallExpression(call) && "marker" in followChain(compiler, call)) return false;
  const callee = compiler.unwrap(call.expression);
  if (activeGlobals.test(callee.getText())) return true;
  const symbol = compiler.symbolAt(callee);
  const declaration = symbol?.valueDeclaration;
  if (!symbol || !declaration) return true;
  if (ts.isClassLike(declaration))
    return extendedBy(compiler, declaration).length > 0 || !isInert(compiler, declaration);
  const isGlobal = checker.resolveName(symbol.name, undefined, ts.SymbolFlags.Value, false) === symbol;
  const file = declaration.getSourceFile();
  return !(program.isSourceFileDefaultLibrary(file) || (isGlobal && file.isDeclarationFile));
}
