import { posix } from "node:path";
import type * as TS from "typescript";
import { type Diagnostic, offer, text } from "../../diagnostics/diagnostic.js";
import { access, type Code, global, type Import, pascalCase } from "../../graph/data/code.js";
import type { Project } from "../project.js";
import { aliasChain } from "../types/alias-chain.js";
import { type Mention, mentionOf } from "./mentions.js";
import { attributesOf, isRelative } from "./modules.js";
import { keyOf, type Route, Routes } from "./routes.js";
import { Surroundings } from "./surroundings.js";

export function unwritable(diagnostic: Diagnostic): Code {
  return [{ kind: "unwritable", diagnostic }];
}

/** What an import is of. */
export interface Origin {
  readonly symbol: TS.Symbol;
  /** The import that the spec's own text has it from. */
  readonly mention?: Mention | undefined;
}

type At = TS.Node | Diagnostic["place"];

/** Finds how the generated file can name a declaration. The linker has the last word on each specifier. */
export class Importer {
  readonly around: Surroundings;
  readonly routes: Routes;

  /** By specifier and name. */
  readonly origins = new Map<string, Origin>();
  private readonly final = new Set<string>();
  private readonly types = new Map<TS.Symbol, Code>();
  private readonly values = new Map<TS.Symbol, Code>();

  constructor(
    private readonly project: Project,
    specFile: TS.SourceFile,
    private readonly standalone: boolean,
  ) {
    this.around = new Surroundings(project, specFile);
    this.routes = new Routes(this.around);
  }

  /** `at` is where it is wanted, for an error about a declaration that the user cannot change. */
  refer(symbol: TS.Symbol, typeOnly: boolean, at: At): Code {
    const declaration = symbol.declarations?.[0];
    if (!declaration) return global(symbol.name);
    const known = typeOnly ? this.types : this.values;
    const found = known.get(symbol) ?? this.find(symbol, declaration, typeOnly);
    if (found) known.set(symbol, found);
    return this.checked(found, symbol, declaration, typeOnly, at);
  }

  /** A name in copied code, imported as its own file imports it. */
  copied(local: TS.Symbol, typeOnly: boolean, at: TS.Node, mention = mentionOf(this.project.compiler, local)): Code {
    const { compiler } = this.project;
    const symbol = compiler.resolve(local);
    const declaration = symbol.declarations?.[0];
    this.routes.mentions.add(symbol, mention);
    const route = mention && !this.isOutside(mention) ? this.routes.along(mention, { symbol, typeOnly }) : undefined;
    if (!route) return this.fromOutside(local, typeOnly) ?? this.refer(symbol, typeOnly, at);
    const isOwn = declaration && compiler.isProjectFile(declaration.getSourceFile());
    // A type is the same by any way, so it shares the import that the rest of the file has for it.
    const origin = typeOnly && declaration ? { symbol } : { symbol, mention };
    const part = this.partFor(route, isOwn ? this.hintFor(symbol) : local.name, typeOnly, origin);
    return declaration ? this.checked([part], symbol, declaration, typeOnly, at) : [part];
  }

  /** Unset for an import that has to stay as it is. */
  originOf(part: Import): Origin | undefined {
    const key = keyOf(part);
    return this.final.has(key) ? undefined : this.origins.get(key);
  }

  /** The project's files that declare the values which the code imports. */
  filesIn(code: Code): TS.SourceFile[] {
    return code.flatMap((part) => {
      if (typeof part === "string") return [];
      if (part.kind === "hoisted") return this.filesIn(part.code);
      const origin = part.kind === "import" && !part.typeOnly ? this.originOf(part) : undefined;
      return (origin && this.fileOf(origin)) ?? [];
    });
  }

  /** The project's file that declares it as a value. */
  fileOf({ symbol }: Origin): TS.SourceFile | undefined {
    const file = symbol.valueDeclaration?.getSourceFile();
    return file && this.project.compiler.isProjectFile(file) ? file : undefined;
  }

  /** The specifier of an `import()` or `require()` in copied code. */
  moved(literal: TS.StringLiteralLike): string {
    const { relative, rewriter } = this.around;
    const { text } = literal;
    return isRelative(text)
      ? relative.moved(text, literal.getSourceFile())
      : text.startsWith("#")
        ? (rewriter.rewrite(literal) ?? text)
        : text;
  }

  isBeside(file: TS.SourceFile): boolean {
    return posix.dirname(this.project.compiler.pathOf(file)) === this.around.relative.folder;
  }

  private checked(
    found: Code | undefined,
    symbol: TS.Symbol,
    declaration: TS.Declaration,
    typeOnly: boolean,
    at: At,
  ): Code {
    const { compiler } = this.project;
    const { packages } = this.around;
    const file = declaration.getSourceFile();
    // `declare const` in a module promises a global, which no import can bring.
    const isPhantom =
      !typeOnly &&
      compiler.hasModifier(declaration, compiler.ts.ModifierFlags.Ambient) &&
      compiler.isProjectFile(file) &&
      !isGlobalCode(found);
    if (found && !isPhantom && (typeOnly || !this.standalone || !this.around.specFiles.has(file))) return found;

    const name = compiler.nameOf(symbol);
    const place = compiler.isProjectFile(file)
      ? compiler.placeOfDeclaration(declaration)
      : "line" in at
        ? at
        : compiler.placeOf(at);
    if (isPhantom) {
      const message = text`${name} is declared for its own file alone, so the generated file does not know it`;
      return unwritable({
        code: "DI006",
        place,
        message,
        fix: text`move the declaration into declare global { … } or a .d.ts file`,
      });
    }
    if (found) {
      const message = text`${name} is declared beside the spec's markers, so importing it would load di-gen, which --standalone rules out`;
      return unwritable({
        code: "DI006",
        place,
        message,
        fix: text`move ${name} to a file that does not import "di-gen"`,
      });
    }
    const stranded = this.routes.mentions.of(symbol).find((each) => this.routes.isStranded(each));
    if (stranded && !typeOnly) {
      const { literal } = stranded;
      return unwritable({
        code: "DI006",
        place: compiler.placeOf(literal),
        message: text`the conditions of "${literal.text}" choose ${name}, but only its own package can import "${literal.text}"`,
        fix: text`write export { ${stranded.name} } from "${literal.text}" in the entry of that package`,
      });
    }
    const isForeign = packages.isForeign(file);
    const main = isForeign ? packages.mainOf(file)?.specifier : undefined;
    const dependency = isForeign && !main && !packages.allowsPathTo(file) && packages.nameOf(file);
    if (dependency) {
      const message = text`${name} belongs to "${dependency}", and no import in reach of the generated file exports it`;
      const fix = text`add "${dependency}" to this package's dependencies and import it somewhere, or re-export ${name} from one of them`;
      return unwritable({ code: "DI006", place, message, fix });
    }
    const { ts } = compiler;
    const isNested = ts.findAncestor(declaration, (node) => ts.isBlock(node) || ts.isModuleBlock(node));
    const exporting = text`export ${name} from the top level of its file`;
    return unwritable({
      code: "DI006",
      place,
      message: text`${name} is not exported${main ? ` by "${main}"` : ""}, so the generated file cannot import it`,
      fix: compiler.isInstalled(file)
        ? text`use a type or value that its package exports`
        : isNested && !main
          ? text`move ${name} to the top level of its file, and export it`
          : main
            ? text`export ${name} from the entry of its package`
            : text`${offer(exporting, { kind: "export", at: compiler.placeOfDeclaration(declaration) })}${exporting}`,
    });
  }

  /** Whether the import is of a library or of an asset. */
  private isOutside({ literal }: Mention): boolean {
    const { compiler } = this.project;
    const file = this.around.modules.fileOf(literal);
    if (!file || file.fileName.endsWith(".json")) return true;
    const isOfPackage = compiler.isInstalled(file) || compiler.isRuntimeFile(file);
    return !isRelative(literal.text) && isOfPackage && !compiler.isProjectFile(file);
  }

  /**
   * An import of a library or of an asset, the way the user wrote it: that way is known to work at run time, where the
   * types may promise named exports that a CommonJS package does not have.
   */
  private fromOutside(alias: TS.Symbol, typeOnly: boolean): Code | undefined {
    const { compiler } = this.project;
    const { modules, rewriter } = this.around;
    for (const hop of aliasChain(compiler, alias)) {
      const mention = mentionOf(compiler, hop);
      if (!mention || !this.isOutside(mention)) continue;
      const { literal, name } = mention;
      const isAsset = !modules.fileOf(literal) || isRelative(literal.text);
      const specifier = isAsset ? this.moved(literal) : rewriter.rewrite(literal);
      if (specifier === undefined) continue;
      return [this.partFor({ specifier, name, attributes: attributesOf(compiler, literal) }, alias.name, typeOnly)];
    }
    return undefined;
  }

  private find(symbol: TS.Symbol, declaration: TS.Declaration, typeOnly: boolean): Code | undefined {
    const { compiler } = this.project;
    const { ts, checker } = compiler;
    const name = compiler.nameOf(symbol);
    const meaning = symbol.flags & (ts.SymbolFlags.Value | ts.SymbolFlags.Type | ts.SymbolFlags.Namespace);
    if (checker.resolveName(name, undefined, meaning, false) === symbol) return global(name);
    const route = this.routes.to({ symbol, typeOnly }, declaration);
    if (route) return [this.partFor(route, this.hintFor(symbol), typeOnly, { symbol })];
    // A member of a namespace is reached through it.
    const around = ts.findAncestor(declaration.parent, ts.isModuleDeclaration);
    const parent = around && ts.isIdentifier(around.name) ? compiler.symbolAt(around.name) : undefined;
    const member = parent && checker.tryGetMemberInModuleExports(symbol.name, parent);
    const isMember = member && compiler.resolve(member).declarations?.includes(declaration);
    const through = isMember && parent && around && this.find(parent, around, typeOnly);
    return through ? [...through, access(symbol.name)] : undefined;
  }

  private partFor({ specifier, name, attributes }: Route, hint: string, typeOnly: boolean, origin?: Origin): Import {
    const part: Import = { kind: "import", specifier, name, hint, typeOnly, ...(attributes ? { attributes } : {}) };
    const key = keyOf(part);
    if (!origin) this.final.add(key);
    else if (!this.origins.get(key)?.mention) this.origins.set(key, origin);
    return part;
  }

  private hintFor(symbol: TS.Symbol): string {
    const { compiler } = this.project;
    const file = symbol.declarations?.find(compiler.ts.isSourceFile);
    const hint = file ? compiler.nameOfFile(file) : compiler.nameOf(symbol);
    return /^[\p{ID_Continue}$]+$/u.test(hint) ? hint : pascalCase(hint);
  }
}

function isGlobalCode(found: Code | undefined): boolean {
  return typeof found?.[0] === "object" && found[0].kind === "global";
}
