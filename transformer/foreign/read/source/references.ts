// Imports, types and copied code for the spec, written by the code that writes them for a generated file.
import { posix } from "node:path";
import type * as TS from "typescript";
import { type Code, faultsIn } from "../../../graph/data/code.js";
import { ts } from "../../../project/compiler.js";
import type { Substitute } from "../../../read/writing/copier.js";
import { Importer } from "../../../read/writing/importer.js";
import { mentionOf } from "../../../read/writing/mentions.js";
import { isRelative } from "../../../read/writing/modules.js";
import { Speller } from "../../../read/writing/speller.js";
import { type Codebase, descendants, importsIn, isInside, isSource } from "./codebase.js";

export class References {
  /** It writes for a file beside one of the app's own, whose way of importing it follows. */
  readonly importer: Importer;
  private readonly speller: Speller;
  private hasAliases = false;

  constructor(private readonly codebase: Codebase) {
    const { project, ownFiles, files } = codebase;
    const plain = ownFiles.filter(({ fileName }) => fileName.endsWith(".ts"));
    const example = importsIn(plain).find(({ text }) => isRelative(text) && !text.endsWith(".json"));
    this.importer = new Importer(project, example?.getSourceFile() ?? plain[0] ?? ownFiles[0] ?? files[0]!, false);
    this.speller = new Speller(project, this.importer);
  }

  /** Unset if it is neither global nor exported. */
  ofSymbol(symbol: TS.Symbol, isType: boolean): Code | undefined {
    this.learnAliases();
    return (
      writable(this.importer.refer(symbol, isType, this.importer.around.specFile)) ?? this.throughOutput(symbol, isType)
    );
  }

  /** A workspace package with no `exports` can be imported by the files that it builds, for what its entry lacks. */
  private throughOutput(symbol: TS.Symbol, typeOnly: boolean): Code | undefined {
    const { compiler } = this.codebase.project;
    const file = symbol.declarations?.[0]?.getSourceFile();
    if (!file || !this.importer.around.packages.isForeign(file)) return undefined;
    const projects = compiler.program.getResolvedProjectReferences() ?? [];
    const { rootDir, outDir } =
      projects.find((each) => each?.commandLine.fileNames.includes(file.fileName))?.commandLine.options ?? {};
    const [home, name] = [compiler.packageOf(file.fileName), compiler.exportOf(symbol, file)?.name];
    if (!rootDir || !outDir || !home || !name || compiler.manifestIn(home.folder)?.["exports"]) return undefined;
    const output = posix.join(outDir, posix.relative(rootDir, file.fileName)).replace(/\.([cm]?)tsx?$/, ".$1js");
    const specifier = posix.join(home.name, posix.relative(home.folder, output));
    return [{ kind: "import", specifier, name, hint: compiler.nameOf(symbol), typeOnly }];
  }

  /** Unset if the spec has no way to write it. A bound name is a type parameter, which means nothing there. */
  ofType(type: TS.Type): Code | undefined {
    this.learnAliases();
    const start = this.codebase.project.compiler.placeAt(this.importer.around.specFile, 0, 0);
    const spelled = writable(this.speller.spell(type, start));
    return spelled?.some((part) => typeof part !== "string" && part.kind === "bound") ? undefined : spelled;
  }

  /** A type as the app writes it. */
  ofTypeNode(node: TS.TypeNode): Code | undefined {
    return this.openParameterIn(node, [node]) ? undefined : writable(this.copy(node));
  }

  /** A type parameter that the node mentions and none of `roots` declares. */
  openParameterIn(node: TS.Node, roots: readonly TS.Node[]): TS.Node | undefined {
    return descendants(node, ts.isTypeReferenceNode).find(({ typeName }) => {
      const declaration = this.codebase.declarationOf(typeName);
      return (
        declaration && ts.isTypeParameterDeclaration(declaration) && !roots.some((root) => isInside(declaration, root))
      );
    });
  }

  /** What the app's own files declare is imported in one way throughout, however each of them has it. */
  copy(root: TS.Node, substitute?: Substitute): Code {
    this.learnAliases();
    return this.speller.copier.copy(root, (node, inType) => {
      const replacement = substitute?.(node, inType);
      if (replacement || !ts.isIdentifier(node)) return replacement;
      const symbol = this.codebase.ownSymbolOf(node);
      const isImported = symbol && symbol.flags & ts.SymbolFlags.Alias && symbol.name === node.text;
      const target = isImported && !ts.isPropertyAccessExpression(node.parent) && this.codebase.unaliased(symbol);
      return target && target.declarations?.some(isSource) ? this.ofSymbol(target, inType) : undefined;
    });
  }

  /** An import by a package's name or an alias holds from any file, so the spec follows those that the app has. */
  private learnAliases(): void {
    if (this.hasAliases) return;
    this.hasAliases = true;
    const { codebase } = this;
    const seen = new Set<string>();
    for (const { text, parent } of importsIn(codebase.ownFiles).filter((each) => !isRelative(each.text))) {
      const clause = (parent as TS.ImportDeclaration).importClause;
      const bound = clause?.namedBindings;
      for (const name of [
        clause?.name,
        ...(bound && ts.isNamedImports(bound) ? bound.elements : []).map((e) => e.name),
      ]) {
        if (!name || seen.size === seen.add(`${text} ${name.text}`).size) continue;
        const alias = codebase.ownSymbolOf(name);
        if (alias)
          this.importer.routes.mentions.add(codebase.unaliased(alias), mentionOf(codebase.project.compiler, alias));
      }
    }
  }
}

function writable(code: Code): Code | undefined {
  return faultsIn(code).length === 0 ? code : undefined;
}
