// All that the app and its tests do with the library. The readers leave tests out, and a switch has to keep them working.
import { posix } from "node:path";
import type * as TS from "typescript";
import { groupBy } from "../../../group-by.js";
import { ts } from "../../../project/compiler.js";
import { nearestManifest, readManifest } from "../../../project/config/manifest.js";
import { keysOf } from "../../read/registry/forms.js";
import { decorationsOf } from "../../read/source/classes.js";
import { type Codebase, descendants, isSource, lastName, startsReference } from "../../read/source/codebase.js";
import type { Reading } from "../../read/source/reading.js";
import { textToken, type Token, tokenOf } from "../../read/source/tokens.js";
import { at } from "../../read/source/values.js";
import type { Dialect } from "./dialect.js";

/** A mention of one of the library's exports or members. */
export interface Use {
  readonly node: TS.Node;
  readonly name: string;
}

export interface Call extends Use {
  readonly node: TS.CallExpression;
  /** Unset if they are computed. */
  readonly tokens: readonly Token[] | undefined;
}

/** Why the app cannot do without the library. `why` is a sentence. */
export interface Obstacle {
  readonly node: TS.Node;
  readonly why: string;
}

export class Survey {
  readonly codebase: Codebase;
  /** The files that may be edited: the app's own, and its tests. */
  readonly files: readonly TS.SourceFile[];
  readonly tests: ReadonlySet<TS.SourceFile>;
  /** The specifiers of the imports and exports that lead to the library. */
  readonly specifiers: TS.StringLiteral[] = [];
  readonly uses: Use[] = [];
  readonly calls: Call[] = [];
  readonly decorators: TS.Decorator[] = [];
  readonly obstacles: Obstacle[] = [];
  private readonly members: ReadonlySet<string>;
  private readonly importedFiles = new Map<TS.SourceFile, TS.SourceFile[]>();
  private words: Map<string, TS.Node[]> | undefined;

  constructor(
    readonly reading: Reading,
    readonly dialect: Dialect,
    readonly library: string,
  ) {
    const codebase = (this.codebase = reading.codebase);
    const { read, reported, harmless } = dialect.forms;
    this.members = new Set([...read, ...reported, ...harmless]);
    const roots = new Set(codebase.program.getRootFileNames());
    const isEditable = (file: TS.SourceFile) =>
      !file.fileName.includes("/node_modules/") && (roots.has(file.fileName) || this.isInPackage(file));
    const all = codebase.program
      .getSourceFiles()
      .filter((file) => roots.has(file.fileName) || codebase.files.includes(file));
    this.files = all.filter(isEditable);
    this.tests = new Set(this.files.filter((file) => !codebase.files.includes(file)));
    for (const file of this.files) this.look(file);
    for (const node of all.filter((file) => !isEditable(file)).flatMap((file) => this.specifiersIn(file)))
      this.obstacles.push({ node, why: `Another package of the workspace uses ${library} too.` });
    this.lookAtPackages();
  }

  isInTest(node: TS.Node): boolean {
    return this.tests.has(node.getSourceFile());
  }

  callsOf(names: RegExp): Call[] {
    return this.calls.filter(({ name }) => names.test(name));
  }

  /** The identifiers and strings with this text, outside imports. */
  mentionsOf(word: string): readonly TS.Node[] {
    const isWord = (node: TS.Node): node is TS.Identifier | TS.StringLiteralLike =>
      ts.isIdentifier(node) || ts.isStringLiteralLike(node);
    this.words ??= groupBy(
      this.files.flatMap((file) => descendants(file, isWord)),
      ({ text }) => text,
    );
    const isPlainImport = ({ parent }: TS.Node) => ts.isImportSpecifier(parent) && !parent.propertyName;
    return this.words.get(word)?.filter((each) => !isPlainImport(each)) ?? [];
  }

  /** The project's files that loading this one may load, itself included. */
  loadedBy(start: TS.SourceFile): Set<TS.SourceFile> {
    const loaded = new Set([start]);
    for (const file of loaded) for (const next of this.importsOf(file)) loaded.add(next);
    return loaded;
  }

  importsOf(file: TS.SourceFile): readonly TS.SourceFile[] {
    if (!this.importedFiles.has(file)) {
      const loading = file.statements.flatMap((each) => {
        if (ts.isExportDeclaration(each)) return (!each.isTypeOnly && each.moduleSpecifier) || [];
        const isLoaded =
          ts.isImportDeclaration(each) && !(each.importClause && ts.isTypeOnlyImportDeclaration(each.importClause));
        return isLoaded ? each.moduleSpecifier : [];
      });
      this.importedFiles.set(
        file,
        loading.flatMap((specifier) => this.fileAt(specifier) ?? []),
      );
    }
    return this.importedFiles.get(file)!;
  }

  fileAt(specifier: TS.Node): TS.SourceFile | undefined {
    const target = this.codebase.project.compiler.moduleAt(specifier)?.valueDeclaration;
    return target && ts.isSourceFile(target) && isSource(target) ? target : undefined;
  }

  private isInPackage({ fileName }: TS.SourceFile): boolean {
    const { root, disk } = this.codebase;
    return nearestManifest(posix.dirname(fileName), disk) === nearestManifest(root, disk);
  }

  private specifiersIn(file: TS.SourceFile): TS.StringLiteral[] {
    const { library } = this;
    if (!file.text.includes(library)) return [];
    return descendants(file, ts.isStringLiteral).filter(
      ({ text }) => text === library || text.startsWith(`${library}/`),
    );
  }

  private look(file: TS.SourceFile): void {
    const { codebase, dialect, reading } = this;
    const imported = new Map(this.specifiersIn(file).flatMap((each) => this.namesFrom(each)));
    const use = (node: TS.Node, name: string | undefined) => name !== undefined && this.uses.push({ node, name });
    const visit = (node: TS.Node): void => {
      if (ts.isImportDeclaration(node)) return;
      if (ts.isIdentifier(node) && (startsReference(node) || ts.isExportSpecifier(node.parent)))
        use(node, imported.get(node.text) || undefined);
      if (ts.isQualifiedName(node) && imported.has(node.getText().split(".")[0]!)) use(node.right, node.right.text);
      if (ts.isPropertyAccessExpression(node) && this.members.has(node.name.text))
        use(node.name, codebase.nameIn(dialect.packages, node) && node.name.text);
      if (ts.isBindingElement(node)) use(node, this.takenBy(node));
      if (ts.isCallExpression(node)) this.noteCall(node);
      if (ts.canHaveDecorators(node) && ts.getDecorators(node))
        for (const each of decorationsOf(reading, node))
          if (dialect.packages.test(each.package ?? "")) this.decorators.push(each.node);
      ts.forEachChild(node, visit);
    };
    visit(file);
  }

  /** The local names that an import gives, each with the library's own name. That of a namespace is empty. */
  private namesFrom(specifier: TS.StringLiteral): [string, string][] {
    const { parent } = specifier;
    if (ts.isExportDeclaration(parent) && parent.exportClause && ts.isNamedExports(parent.exportClause)) {
      this.specifiers.push(specifier);
      for (const node of parent.exportClause.elements)
        this.uses.push({ node, name: (node.propertyName ?? node.name).text });
    } else if (ts.isImportDeclaration(parent) && !parent.importClause?.name) {
      this.specifiers.push(specifier);
      const named = parent.importClause?.namedBindings;
      if (!named || ts.isNamespaceImport(named)) return named ? [[named.name.text, ""]] : [];
      return named.elements.map(({ name, propertyName }) => [name.text, (propertyName ?? name).text]);
    } else {
      const loads =
        ts.isCallExpression(parent) && /^(require|import|(jest|vi)\.\w+)$/.test(parent.expression.getText());
      const isImport =
        ts.isImportDeclaration(parent) || ts.isExportDeclaration(parent) || ts.isExternalModuleReference(parent);
      if (loads || isImport || ts.isModuleDeclaration(parent) || ts.isImportTypeNode(parent.parent))
        this.obstacles.push({ node: specifier, why: `This needs ${this.library} as a whole.` });
    }
    return [];
  }

  private takenBy(element: TS.BindingElement): string | undefined {
    const { codebase, dialect } = this;
    const name = (element.propertyName ?? element.name).getText();
    if (!this.members.has(name) || !ts.isObjectBindingPattern(element.parent)) return undefined;
    const declaration = codebase.checker.getTypeAtLocation(element.parent).getProperty(name)?.declarations?.[0];
    return dialect.packages.test(codebase.packageOf(declaration)?.name ?? "") ? name : undefined;
  }

  private noteCall(node: TS.CallExpression): void {
    const { codebase, dialect, reading } = this;
    const name = lastName(node.expression) ?? "";
    if (![dialect.registers, dialect.fetches, dialect.tests].some((names) => names.test(name))) return;
    // A test may hold its container as `any`.
    const isLoose = () =>
      this.isInTest(node) &&
      /container\W*\.\w+$/i.test(node.expression.getText()) &&
      (codebase.checker.getTypeAtLocation(node.expression).flags & ts.TypeFlags.Any) !== 0;
    if (!codebase.isFunctionOf(dialect.packages, node.expression) && !isLoose()) return;
    const [first, second] = node.arguments.map((each) => at(each));
    const isTable = dialect.hasCradle && dialect.registers.test(name) && !second;
    const [tokens] = reading.values.watching(() => {
      const token = isTable ? undefined : tokenOf(reading.values, first);
      return isTable ? keysOf(reading, first)?.map(textToken) : token && !token.isOpaque ? [token] : undefined;
    });
    this.calls.push({ node, name, tokens });
    this.uses.push({ node: node.expression.getLastToken() ?? node.expression, name });
  }

  /** A package that is built on the library needs a real container. */
  private lookAtPackages(): void {
    const { codebase, dialect, library } = this;
    const imports = this.files.flatMap(({ statements }) => statements.filter(ts.isImportDeclaration));
    const byName = groupBy(imports, ({ moduleSpecifier }) => (moduleSpecifier as TS.StringLiteral).text);
    for (const [name, [first]] of byName) {
      const entry = name.startsWith(".") ? undefined : codebase.declarationOf(first!.moduleSpecifier);
      const home = codebase.packageOf(entry);
      if (!entry || !home || dialect.packages.test(home.name)) continue;
      const manifest = nearestManifest(posix.dirname(entry.getSourceFile().fileName), codebase.disk);
      const { dependencies, peerDependencies } = readManifest(manifest, codebase.disk);
      const isBuiltOn = library in { ...(dependencies as object), ...(peerDependencies as object) };
      if (isBuiltOn || home.name.includes(library))
        this.obstacles.push({ node: first!, why: `The package ${home.name} needs a container of ${library}.` });
    }
  }
}
