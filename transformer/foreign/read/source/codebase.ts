// The app's source as the readers see it. They walk the generator's own program, so both see the same workspace packages.
import { posix } from "node:path";
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { readManifest } from "../../../project/config/manifest.js";
import type { Disk } from "../../../project/disk.js";
import type { CompilerInput } from "../../../read/compiler.js";
import { Project } from "../../../read/project.js";
import { pascalCase } from "../code.js";
import type { Place } from "../old-graph.js";

const testPath = /(^|\/)(tests?|e2e|__tests__|__mocks__)\/|[.-](test|spec|mock)\.[cm]?[jt]sx?$/;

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
  private readonly packages = new Map<string, Package>();
  private readonly mentions = new Map<TS.SourceFile, Map<string, TS.Identifier[]>>();

  constructor(
    input: CompilerInput,
    readonly disk: Disk,
  ) {
    const { program, root } = input;
    [this.program, this.root, this.project] = [program, root, new Project(input)];
    this.checker = program.getTypeChecker();
    const own = new Set(program.getRootFileNames());
    const isTest = ({ fileName }: TS.SourceFile) => testPath.test(withoutCommonFolder(fileName, root));
    this.files = program.getSourceFiles().filter((file) => isSource(file) && !isTest(file));
    this.ownFiles = this.files.filter((file) => own.has(file.fileName));
  }

  get classes(): TS.ClassDeclaration[] {
    return this.all(ts.isClassDeclaration);
  }

  all<T extends TS.Node>(isWanted: (node: TS.Node) => node is T): T[] {
    return this.files.flatMap((file) => descendants(file, isWanted));
  }

  isOwn(node: TS.Node): boolean {
    return this.ownFiles.includes(node.getSourceFile());
  }

  symbolOf(node: TS.Node): TS.Symbol | undefined {
    const symbol = this.ownSymbolOf(node);
    return symbol && this.unaliased(symbol);
  }

  /** For an imported name, the import itself. */
  ownSymbolOf(node: TS.Node): TS.Symbol | undefined {
    return ts.isShorthandPropertyAssignment(node.parent) && node.parent.name === node
      ? this.checker.getShorthandAssignmentValueSymbol(node.parent)
      : this.checker.getSymbolAtLocation(node);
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
    const [, folder] = /^(.*\/node_modules\/(?:@[^/]+\/)?[^/]+)\//.exec(node?.getSourceFile().fileName ?? "") ?? [];
    if (folder === undefined) return undefined;
    if (!this.packages.has(folder)) {
      const { name, version } = readManifest(`${folder}/package.json`, this.disk);
      this.packages.set(folder, { name: String(name), version: String(version) });
    }
    return this.packages.get(folder);
  }

  /** The version of a package that the source imports. */
  versionOf(name: string): string | undefined {
    const specifier = importsIn(this.files).find(({ text }) => text === name);
    return this.packageOf(specifier && this.declarationOf(specifier))?.version;
  }

  /** The function or variable that an expression names. */
  namedBy(node: TS.Node): TS.FunctionDeclaration | TS.VariableDeclaration | undefined {
    const named = lastName(node) === undefined ? node : this.declarationOf(unwrapped(node));
    return named && (ts.isFunctionDeclaration(named) || ts.isVariableDeclaration(named)) ? named : undefined;
  }

  /** The declared name of what `node` refers to, if a package that fits the pattern declares it. */
  nameIn(packages: RegExp, node: TS.Node): string | undefined {
    const symbol = this.symbolOf(node);
    const home = this.packageOf(symbol?.declarations?.[0]);
    return home && packages.test(home.name) ? declaredName(symbol) : undefined;
  }

  /** Whether its type is that of a function of such a package, even if it was passed on or destructured. */
  isFunctionOf(packages: RegExp, callee: TS.Node): boolean {
    const [signature] = this.checker.getNonNullableType(this.checker.getTypeAtLocation(callee)).getCallSignatures();
    return packages.test(this.packageOf(signature?.declaration)?.name ?? "");
  }

  /** The other places in its own file that mention what this declares. */
  referencesTo(declaration: TS.NamedDeclaration): TS.Identifier[] {
    const { name } = declaration;
    if (!name || !ts.isIdentifier(name)) return [];
    const candidates = this.identifiersIn(declaration.getSourceFile()).get(name.text) ?? [];
    return candidates.filter((each) => each !== name && this.declarationOf(each) === declaration);
  }

  /** Each `variable.member`, if a variable holds this object. */
  accessesTo(object: TS.Node): TS.PropertyAccessExpression[] {
    const variable = object.parent && wrapped(object).parent;
    const mentions = variable && ts.isVariableDeclaration(variable) ? this.referencesTo(variable) : [];
    return mentions.map(({ parent }) => parent).filter(ts.isPropertyAccessExpression);
  }

  private identifiersIn(file: TS.SourceFile): Map<string, TS.Identifier[]> {
    let byName = this.mentions.get(file);
    if (byName) return byName;
    this.mentions.set(file, (byName = new Map<string, TS.Identifier[]>()));
    for (const node of descendants(file, ts.isIdentifier))
      byName.set(node.text, [...(byName.get(node.text) ?? []), node]);
    return byName;
  }
}

/** The specifiers of their import declarations. */
export function importsIn(files: readonly TS.SourceFile[]): TS.StringLiteral[] {
  const imports = files.flatMap(({ statements }) => statements.filter(ts.isImportDeclaration));
  return imports.map(({ moduleSpecifier }) => moduleSpecifier).filter(ts.isStringLiteral);
}

/** Also of a default export. */
export function declaredName(symbol: TS.Symbol | undefined): string | undefined {
  return symbol?.name === "default" ? ts.getNameOfDeclaration(symbol.declarations?.[0])?.getText() : symbol?.name;
}

/** A default export with no name is called after its file. */
export function nameOfClass(declaration: TS.ClassDeclaration): string {
  return declaration.name?.text ?? pascalCase(stemOf(declaration));
}

/** The name of its file, or of the folder of an index file. */
export function stemOf(node: TS.Node): string {
  const { dir, name } = posix.parse(node.getSourceFile().fileName);
  return name === "index" ? posix.basename(dir) : name;
}

/** A project may itself lie in a folder called `test`. */
function withoutCommonFolder(path: string, root: string): string {
  const [parts, rootParts] = [path.split("/"), root.split("/")];
  return parts.slice(parts.findIndex((part, index) => part !== rootParts[index])).join("/");
}

export function isSource(node: TS.Node): boolean {
  const { isDeclarationFile, fileName } = node.getSourceFile();
  return !isDeclarationFile && !fileName.includes("/node_modules/");
}

export function placeOf(node: TS.Node): Place {
  const file = node.getSourceFile();
  const { line, character } = file.getLineAndCharacterOfPosition(node.getStart());
  return { file: file.fileName, line: line + 1, column: character + 1 };
}

export function idOf(node: TS.Node): string {
  return `${node.getSourceFile().fileName}:${node.pos}:${node.end}`;
}

/** The start of a node's text, on one line. */
export function excerpt(node: TS.Node): string {
  const text = node.getText().replace(/\s+/g, " ");
  return text.length > 60 ? `${text.slice(0, 59)}…` : text;
}

/** `node` itself included, in the order of the text. */
export function descendants<T extends TS.Node>(node: TS.Node, isWanted: (node: TS.Node) => node is T): T[] {
  const found: T[] = [];
  const visit = (each: TS.Node): void => {
    if (isWanted(each)) found.push(each);
    ts.forEachChild(each, visit);
  };
  visit(node);
  return found;
}

export function isInside(node: TS.Node, around: TS.Node): boolean {
  return node.getSourceFile() === around.getSourceFile() && node.pos >= around.pos && node.end <= around.end;
}

/** Without the parentheses and type assertions around it. */
export function unwrapped(node: TS.Node): TS.Node {
  return isWrapper(node) ? unwrapped(node.expression) : node;
}

/** With the parentheses and type assertions around it. */
export function wrapped(node: TS.Node): TS.Node {
  return isWrapper(node.parent) ? wrapped(node.parent) : node;
}

function isWrapper(node: TS.Node): node is TS.Node & { readonly expression: TS.Node } {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isExpressionWithTypeArguments(node)
  );
}

/** The last name in `a.b.c`. */
export function lastName(node: TS.Node): string | undefined {
  const core = unwrapped(node);
  return ts.isIdentifier(core) ? core.text : ts.isPropertyAccessExpression(core) ? core.name.text : undefined;
}

/** Whether an identifier refers to something in scope, rather than naming a member or declaring something. */
export function startsReference(node: TS.Identifier): boolean {
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isQualifiedName(parent)) return parent.left === node;
  if (ts.isTypeReferenceNode(parent) && node.text === "const") return false;
  const { name, propertyName, label } = parent as Partial<Record<"name" | "propertyName" | "label", TS.Node>>;
  return name !== node && propertyName !== node && label !== node;
}

export type FunctionWithBody = TS.FunctionLikeDeclaration & { readonly body: TS.ConciseBody };

export function hasBody(node: TS.Node): node is FunctionWithBody {
  return ts.isFunctionLike(node) && "body" in node && node.body !== undefined;
}

/** What a function gives, if it does nothing else. */
export function onlyResultOf({ body }: FunctionWithBody): TS.Expression | undefined {
  if (!ts.isBlock(body)) return body;
  const [only, other] = body.statements;
  return only && !other && ts.isReturnStatement(only) ? only.expression : undefined;
}

/** All that a function may give. */
export function resultsOf({ body }: FunctionWithBody): TS.Expression[] {
  if (!ts.isBlock(body)) return [body];
  const own = descendants(body, ts.isReturnStatement).filter((each) => ts.findAncestor(each, hasBody) === body.parent);
  return own.flatMap(({ expression }) => expression ?? []);
}

export function isAsync(node: TS.Declaration): boolean {
  return (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Async) !== 0;
}

/** One that runs when it is called by name, unlike a callback, which is taken to run where it stands. */
export function isNamedFunction(node: TS.Node): node is FunctionWithBody {
  if (!hasBody(node)) return false;
  const isExpression = ts.isArrowFunction(node) || ts.isFunctionExpression(node);
  return (
    !isExpression ||
    ts.isVariableDeclaration(node.parent) ||
    ts.isPropertyDeclaration(node.parent) ||
    ts.isExportAssignment(node.parent)
  );
}
