// Writes a snippet as one file has to: with the names that it has, and imports for the others.
import type * as TS from "typescript";
import type { Named, Snippet } from "../../diagnostics/diagnostic.js";
import { access, type Code, code, joinCode } from "../../graph/data/code.js";
import type { Project } from "../project.js";
import { projectClass } from "../sources/class-index.js";
import { asReference, splitNullish, statedArguments } from "../types/anatomy.js";
import { Importer } from "../writing/importer.js";
import { Speller } from "../writing/speller.js";
import { FileImports } from "./file-imports.js";
import { CannotEdit, nodeAt, typeNodesOf } from "./nodes.js";

/** Prefers what the file has in scope to a new import. */
class LocalImporter extends Importer {
  constructor(
    project: Project,
    file: TS.SourceFile,
    private readonly imports: FileImports,
  ) {
    super(project, file, false);
  }

  override refer(...[symbol, typeOnly, at]: Parameters<Importer["refer"]>): Code {
    const name = this.imports.known(symbol, typeOnly);
    return name === undefined ? super.refer(symbol, typeOnly, at) : [name];
  }

  override copied(...[local, typeOnly, at, mention]: Parameters<Importer["copied"]>): Code {
    const name = this.imports.known(this.around.project.compiler.resolve(local), typeOnly);
    return name === undefined ? super.copied(local, typeOnly, at, mention) : [name];
  }
}

/** A string literal, or a name that is called or given type arguments. */
const literalOrCallee = /"(?:\\.|[^"\\])*"|(?<![\p{ID_Continue}$.])[A-Za-z]+(?=[<(])/gu;
const globals = ["Pick", "Promise", "ReadonlySet"];

export class Paster {
  readonly imports: FileImports;
  private readonly importer: Importer;
  private readonly speller: Speller;

  constructor(
    private readonly project: Project,
    private readonly file: TS.SourceFile,
  ) {
    this.imports = new FileImports(project.compiler, file);
    this.importer = new LocalImporter(project, file, this.imports);
    this.speller = new Speller(project, this.importer);
  }

  write(snippet: Snippet): string {
    return snippet
      .map((part) =>
        typeof part === "string"
          ? part.replace(literalOrCallee, (word) =>
              word.startsWith('"') || globals.includes(word) ? word : this.marker(word),
            )
          : this.print(this.codeOf(part)),
      )
      .join("");
  }

  /** Throws `CannotEdit` if the file cannot name it, as when it is not exported. */
  nameOfValue(symbol: TS.Symbol): string {
    return this.print(this.importer.refer(symbol, false, this.file));
  }

  /** A spec may have its markers from a module of its own. */
  private marker(name: string): string {
    const { compiler } = this.project;
    const { ts, checker } = compiler;
    const local = checker.resolveName(name, this.file, ts.SymbolFlags.Alias, true);
    const symbol = local && compiler.resolve(local);
    const typeOnly = name === "Named";
    const known = symbol && compiler.markerOf(symbol) === name ? this.imports.known(symbol, typeOnly) : undefined;
    return known ?? this.imports.nameOf({ kind: "import", specifier: "di-gen", name, hint: name, typeOnly });
  }

  private print(parts: Code): string {
    return parts
      .map((part) => {
        if (typeof part === "string") return part;
        if (part.kind === "hoisted" || part.kind === "unwritable") throw new CannotEdit();
        return part.kind === "import" ? this.imports.nameOf(part) : part.name;
      })
      .join("");
  }

  private codeOf(mention: Named): Code {
    switch (mention.kind) {
      case "export":
        return [{ kind: "import", specifier: mention.from, name: mention.shown, hint: mention.shown, typeOnly: false }];
      case "copy":
        return this.speller.copier.copy(nodeAt(this.project.compiler, mention.place));
      case "type":
        return this.type(mention);
      case "class":
        return this.class(mention);
      case "function":
        return this.function(nodeAt(this.project.compiler, mention.place));
    }
  }

  private type({ handle, writtenAt, shown }: Extract<Named, { kind: "type" }>): Code {
    const { compiler, types } = this.project;
    const type = types.typeOf({ handle });
    const nodes = writtenAt ? typeNodesOf(compiler, nodeAt(compiler, writtenAt)) : [];
    const written = nodes.find(
      (node) =>
        node.getText() === shown && splitNullish(compiler, compiler.checker.getTypeFromTypeNode(node)).core === type,
    );
    return written ? this.speller.copier.copy(written) : this.speller.spell(type, compiler.placeOf(this.file));
  }

  private class({ handle, hasArguments }: Extract<Named, { kind: "class" }>): Code {
    const { compiler, types } = this.project;
    const reference = asReference(compiler, types.typeOf({ handle }));
    const declaration = reference?.symbol?.valueDeclaration;
    if (!reference?.symbol || !declaration) throw new CannotEdit();
    const own = compiler.ts.isClassLike(declaration) ? projectClass(compiler, declaration) : undefined;
    const name = this.importer.refer(own?.symbol ?? reference.symbol, false, declaration);
    // An open class stands with its own type parameters, and is listed without them.
    const args = hasArguments ? statedArguments(compiler, reference).filter((arg) => !arg.isTypeParameter()) : [];
    const spelled = args.map((arg) => this.speller.spell(arg, compiler.placeOf(this.file)));
    return spelled.length > 0 ? code`${name}<${joinCode(spelled, ", ")}>` : name;
  }

  /** The node is the function's declaration or its name, or else the expression that lists it. */
  private function(node: TS.Node): Code {
    const { compiler } = this.project;
    const { ts } = compiler;
    const name = ts.getNameOfDeclaration(node as TS.Declaration) ?? node;
    const symbol = compiler.symbolAt(name);
    const declaration = symbol?.valueDeclaration;
    if (!symbol || !declaration) throw new CannotEdit();
    if (ts.getNameOfDeclaration(declaration) !== name) return this.speller.copier.copy(node);
    const owner = ts.isClassLike(declaration.parent) ? declaration.parent : undefined;
    if (!owner) return this.importer.refer(symbol, false, node);
    const holder = owner.name && compiler.symbolAt(owner.name);
    if (!holder || !compiler.hasModifier(declaration, ts.ModifierFlags.Static)) throw new CannotEdit();
    return code`${this.importer.refer(holder, false, node)}${access(symbol.name)}`;
  }
}
