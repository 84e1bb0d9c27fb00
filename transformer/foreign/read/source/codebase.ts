// The app's source as the readers see it. They walk the generator's own program, so both see the same workspace packages.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { readManifest } from "../../../project/config/manifest.js";
import type { Disk } from "../../../project/disk.js";
import type { CompilerInput } from "../../../read/compiler.js";
import { Project } from "../../../read/project.js";
import { mayBeForTests } from "../../../test-files.js";
import { Aliases } from "./aliases.js";
import { Mentions } from "./mentions.js";
import { declaredName, descendants, importsIn, isSource, lastName, unwrapped, wrapped } from "./syntax.js";

export * from "./syntax.js";

export interface Package {
  readonly name: string;
  readonly version: string;
}

export class Codebase {
  readonly program: TS.Program;
  readonly root: string;
  readonly project: Project;
  readonly checker: TS.TypeChecker;
  /** The source of the project and of the workspace packages that it imports, without tests. Imported files come first. */
  readonly files: readonly TS.SourceFile[];
  /** Those of `files` that the tsconfig itself includes. */
  readonly ownFiles: readonly TS.SourceFile[];
  private readonly ownSet: ReadonlySet<TS.SourceFile>;
  private readonly packages = new Map<TS.SourceFile, Package | undefined>();
  private readonly versions = new Map<string, string | undefined>();
  readonly mentions: Mentions = new Mentions(this);
  readonly aliases: Aliases = new Aliases(this, this.mentions);
  private readonly found = new Map<unknown, readonly TS.Node[]>();
  /** The checker looks a name up again each time that it is asked. */
  private readonly symbols = new Map<TS.Node, TS.Symbol>();
  private nodes: readonly TS.Node[] | undefined;

  constructor(
    input: CompilerInput,
    readonly disk: Disk,
  ) {
    const { program, root } = input;
    [this.program, this.root, this.project] = [program, root, new Project(input)];
    this.checker = program.getTypeChecker();
    const own = new Set(program.getRootFileNames());
    // Any other question would have a package's declarations parsed.
    const sources = program.getSourceFiles().filter((file) => !file.isDeclarationFile && isSource(file));
    this.files = this.withoutTests(sources);
    this.ownFiles = this.files.filter((file) => own.has(file.fileName));
    this.ownSet = new Set(this.ownFiles);
  }

  get classes(): TS.ClassDeclaration[] {
    return this.all(ts.isClassDeclaration);
  }

  all<T extends TS.Node>(isWanted: (node: TS.Node) => node is T): T[] {
    this.nodes ??= this.files.flatMap((file) => descendants(file, (node): node is TS.Node => !!node));
    if (!this.found.has(isWanted)) this.found.set(isWanted, this.nodes.filter(isWanted));
    return [...(this.found.get(isWanted) as T[])];
  }

  isOwn(node: TS.Node): boolean {
    return this.ownSet.has(node.getSourceFile());
  }

  symbolOf(node: TS.Node): TS.Symbol | undefined {
    const symbol = this.ownSymbolOf(node);
    return symbol && this.unaliased(symbol);
  }

  /** For an imported name, the import itself. */
  ownSymbolOf(node: TS.Node): TS.Symbol | undefined {
    let symbol = this.symbols.get(node);
    if (symbol) return symbol;
    symbol =
      ts.isShorthandPropertyAssignment(node.parent) && node.parent.name === node
        ? this.checker.getShorthandAssignmentValueSymbol(node.parent)
        : this.checker.getSymbolAtLocation(node);
    if (symbol) this.symbols.set(node, symbol);
    return symbol;
  }

  unaliased(symbol: TS.Symbol): TS.Symbol {
    return symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }

  declarationOf(node: TS.Node): TS.Declaration | undefined {
    const symbol = this.symbolOf(node);
    return symbol?.valueDeclaration ?? symbol?.declarations?.[0];
  }

  /** The installed package that holds this node. */
  packageOf(node: TS.Node | undefined): Package | undefined {
    const file = node?.getSourceFile();
    if (file && !this.packages.has(file)) {
      const [, folder] = /^(.*\/node_modules\/(?:@[^/]+\/)?[^/]+)\//.exec(file.fileName) ?? [];
      const manifest = folder === undefined ? undefined : readManifest(`${folder}/package.json`, this.disk);
      this.packages.set(file, manifest && { name: String(manifest.name), version: String(manifest.version) });
    }
    return file && this.packages.get(file);
  }

  /** The version of a package that the source imports. */
  versionOf(name: string): string | undefined {
    if (!this.versions.has(name)) {
      const specifier = importsIn(this.files).find(({ text }) => text === name);
      this.versions.set(name, this.packageOf(specifier && this.declarationOf(specifier))?.version);
    }
    return this.versions.get(name);
  }

  /** The function or variable that an expression names. */
  namedBy(node: TS.Node): TS.FunctionDeclaration | TS.VariableDeclaration | undefined {
    const named = lastName(node) === undefined ? node : this.declarationOf(unwrapped(node));
    return named && (ts.isFunctionDeclaration(named) || ts.isVariableDeclaration(named)) ? named : undefined;
  }

  /** The declared name of what `node` refers to, if a package that fits the pattern declares it. */
  nameIn(packages: RegExp, node: TS.Node): string | undefined {
    const symbol = this.memberByValue(packages, node) ?? this.symbolOf(node);
    const home = this.packageOf(symbol?.declarations?.[0]);
    return home && packages.test(home.name) ? declaredName(symbol) : undefined;
  }

  /** Whether its type is that of a function of such a package, even if it was passed on or destructured. */
  isFunctionOf(packages: RegExp, callee: TS.Node): boolean {
    const [signature] = this.checker.getNonNullableType(this.checker.getTypeAtLocation(callee)).getCallSignatures();
    return packages.test(this.packageOf(signature?.declaration)?.name ?? "") || !!this.memberByValue(packages, callee);
  }

  /** The other places in its own file that mention what this declares. */
  referencesTo(declaration: TS.NamedDeclaration): TS.Identifier[] {
    return this.mentions.inOwnFile(declaration);
  }

  /** Each `variable.member`, if a variable holds this object. */
  accessesTo(object: TS.Node): TS.PropertyAccessExpression[] {
    const variable = object.parent && wrapped(object).parent;
    const mentions = variable && ts.isVariableDeclaration(variable) ? this.referencesTo(variable) : [];
    return mentions.map(({ parent }) => parent).filter(ts.isPropertyAccessExpression);
  }

  /** A file that is named like a test's is the app's all the same if the app imports it. */
  private withoutTests(all: readonly TS.SourceFile[]): TS.SourceFile[] {
    const kept = new Set<TS.Node>(
      all.filter(({ fileName }) => !mayBeForTests(withoutCommonFolder(fileName, this.root))),
    );
    const specifiersIn = ({ statements }: TS.SourceFile) =>
      statements.flatMap(
        (each) => ((ts.isImportDeclaration(each) || ts.isExportDeclaration(each)) && each.moduleSpecifier) || [],
      );
    for (const file of kept.size < all.length ? kept : []) {
      for (const specifier of specifiersIn(file as TS.SourceFile)) {
        const target = this.project.compiler.moduleAt(specifier)?.valueDeclaration;
        if (target && ts.isSourceFile(target) && isSource(target)) kept.add(target);
      }
    }
    return all.filter((file) => kept.has(file));
  }

  /** Where the receiver's type is `any` or an interface of the app's own, its value says whose member this is. */
  private memberByValue(packages: RegExp, node: TS.Node): TS.Symbol | undefined {
    const access = unwrapped(node);
    const isByName = ts.isElementAccessExpression(access) && ts.isStringLiteralLike(access.argumentExpression);
    if (!ts.isPropertyAccessExpression(access) && !isByName) return undefined;
    const declared = this.declarationOf(isByName ? access.argumentExpression : access);
    const isOwnSignature = declared && isSource(declared) && ts.isTypeElement(declared) && !ts.isAccessor(declared);
    if (declared && !isOwnSignature && !isByName) return undefined;
    const members = this.typesBehind(access.expression).flatMap((type) => type.getProperty(lastName(access)!) ?? []);
    return members.find((member) => packages.test(this.packageOf(member.declarations?.[0])?.name ?? ""));
  }

  /** The types of all that the expression may have its value from. */
  typesBehind(node: TS.Node): TS.Type[] {
    const { checker } = this;
    return [...this.aliases.before(node)].map((each) => checker.getNonNullableType(checker.getTypeAtLocation(each)));
  }
}

/** A project may itself lie in a folder called `test`. */
function withoutCommonFolder(path: string, root: string): string {
  const [parts, rootParts] = [path.split("/"), root.split("/")];
  return parts.slice(parts.findIndex((part, index) => part !== rootParts[index])).join("/");
}
