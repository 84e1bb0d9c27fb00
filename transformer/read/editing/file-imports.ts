// The names that an edit uses in one file, and the changes to its imports that they take.
import type * as TS from "typescript";
import type { Edit } from "../../diagnostics/diagnostic.js";
import { access, type Import } from "../../graph/data/code.js";
import { groupBy } from "../../group-by.js";
import type { Compiler } from "../compiler.js";
import { append, gapBefore, insertion, removal, replacement } from "./text-edits.js";

type Binding = TS.ImportSpecifier | TS.ImportClause;

interface Added extends Import {
  readonly local: string;
}

export class FileImports {
  private readonly declarations: readonly TS.ImportDeclaration[];
  private readonly added = new Map<string, Added>();
  /** The imports that the edit uses, and whether it uses them as values. */
  private readonly used = new Map<Binding, boolean>();

  constructor(
    private readonly compiler: Compiler,
    private readonly file: TS.SourceFile,
  ) {
    this.declarations = file.statements.filter(compiler.ts.isImportDeclaration);
  }

  /** What the file already calls the declaration, if it has it in scope. */
  known(symbol: TS.Symbol, typeOnly: boolean): string | undefined {
    const { compiler, file } = this;
    const name = compiler.nameOf(symbol);
    const own = this.inScope(name);
    if (own && !(own.flags & compiler.ts.SymbolFlags.Alias) && compiler.resolve(own) === symbol) return name;
    const binding = this.bindings().find((each) => compiler.symbolAt(each.name ?? file) === symbol);
    return binding && this.use(binding, typeOnly);
  }

  /** The name of an export, which is imported if it has to be. */
  nameOf(part: Import): string {
    const { ts } = this.compiler;
    const { specifier, name, typeOnly } = part;
    const from = this.declarations.filter((each) => specifierOf(each) === specifier);
    const binding = this.bindings(from).find(
      (each) => (ts.isImportSpecifier(each) ? (each.propertyName ?? each.name).text : "default") === name,
    );
    if (binding) return this.use(binding, typeOnly);
    for (const { importClause } of from) {
      const whole = importClause?.namedBindings;
      if (whole && ts.isNamespaceImport(whole) && (typeOnly || !ts.isTypeOnlyImportDeclaration(whole)))
        return whole.name.text + (isWhole(name) ? "" : access(name));
    }
    const key = `${specifier}\n${name}`;
    const before = this.added.get(key);
    const local = before?.local ?? this.freeName(part.hint);
    this.added.set(key, { ...part, local, typeOnly: typeOnly && before?.typeOnly !== false });
    return local;
  }

  /** `others` are the edits of the file's code. An import that they leave with no use goes. */
  edits(others: readonly Edit[] = []): Edit[] {
    const { ts } = this.compiler;
    const unused = this.leftUnused(others);
    const waiting = new Set(this.added.values());
    const edits = this.declarations.flatMap((declaration) => {
      const named = declaration.importClause?.namedBindings;
      // A value goes on a line of its own rather than among types, whose import loads nothing where it stands.
      const takes = (each: Added) =>
        named &&
        ts.isNamedImports(named) &&
        each.specifier === specifierOf(declaration) &&
        isNamed(each) &&
        (each.typeOnly ||
          !ts.isTypeOnlyImportDeclaration(named.parent) ||
          named.elements.some((element) => this.used.get(element)));
      const added = [...waiting].filter((each) => takes(each) && waiting.delete(each));
      return this.changed(declaration, added, unused);
    });
    return [...edits, ...this.newLines([...waiting])];
  }

  private bindings(declarations = this.declarations): Binding[] {
    return declarations.flatMap(({ importClause }) => {
      const named = importClause?.namedBindings;
      return [
        ...(importClause?.name ? [importClause] : []),
        ...(named && this.compiler.ts.isNamedImports(named) ? named.elements : []),
      ];
    });
  }

  private use(binding: Binding, typeOnly: boolean): string {
    this.used.set(binding, !typeOnly || this.used.get(binding) === true);
    return binding.name?.text ?? "";
  }

  private inScope(name: string): TS.Symbol | undefined {
    const { ts, checker } = this.compiler;
    const { Value, Type, Namespace, Alias } = ts.SymbolFlags;
    return checker.resolveName(name, this.file, Value | Type | Namespace | Alias, true);
  }

  private freeName(hint: string): string {
    const isTaken = (name: string) =>
      this.inScope(name) || [...this.added.values()].some(({ local }) => local === name);
    let name = hint;
    for (let count = 2; isTaken(name); count++) name = `${hint}${count}`;
    return name;
  }

  private leftUnused(edits: readonly Edit[]): Set<Binding> {
    const { ts } = this.compiler;
    if (edits.every(({ start, end }) => start === end)) return new Set();
    const [gone, kept] = [new Set<string>(), new Set(edits.flatMap(({ text }) => text.split(/[^\p{ID_Continue}$]+/u)))];
    const visit = (node: TS.Node): void => {
      if (ts.isImportDeclaration(node)) return;
      if (!ts.isIdentifier(node)) return ts.forEachChild(node, visit);
      (edits.some(({ start, end }) => start < node.end && node.end <= end) ? gone : kept).add(node.text);
    };
    visit(this.file);
    return new Set(this.bindings().filter(({ name }) => name && gone.has(name.text) && !kept.has(name.text)));
  }

  private changed(declaration: TS.ImportDeclaration, added: readonly Added[], unused: ReadonlySet<Binding>): Edit[] {
    const { compiler, file } = this;
    const { ts } = compiler;
    const { importClause: clause } = declaration;
    const bindings = this.bindings([declaration]);
    const named = clause?.namedBindings;
    if (!clause || bindings.length + added.length === 0) return [];
    if (added.length === 0 && bindings.every((each) => unused.has(each)) && !(named && ts.isNamespaceImport(named)))
      return [removal(file, declaration.getStart(), lineEndAfter(declaration))];

    const isValue = (binding: Binding) => this.used.get(binding) === true;
    const wasTypeOnly = ts.isTypeOnlyImportDeclaration(clause);
    const isPromoted = wasTypeOnly && bindings.some(isValue);
    const keyword = isPromoted ? [removal(file, clause.getStart(), (clause.name ?? named ?? clause).getStart())] : [];
    if (!named || !ts.isNamedImports(named)) return keyword;

    const isAllTypes = wasTypeOnly && !isPromoted;
    const more = added.map((each) => elementOf(each, !isAllTypes));
    const textOf = (element: TS.ImportSpecifier) => {
      const bare = file.text.slice((element.propertyName ?? element.name).getStart(), element.end);
      return (element.isTypeOnly || isPromoted) && !isValue(element) ? `type ${bare}` : bare;
    };
    const { elements } = named;
    const [first, last] = [elements[0], elements.at(-1)];
    const kept = elements.filter((each) => !unused.has(each));
    // Writing the list anew would lose its comments.
    if (first && last && kept.length < elements.length && !/\/[/*]/.test(named.getText())) {
      const text = [...kept.map(textOf), ...more].join(`,${gapBefore(last)}`);
      return [...keyword, { ...replacement(first, text), end: text ? last.end : elements.end }];
    }
    return [
      ...keyword,
      ...elements.filter((each) => textOf(each) !== each.getText()).map((each) => replacement(each, textOf(each))),
      ...(more.length > 0 ? [append(named, elements, more.join(`,${last ? gapBefore(last) : " "}`))] : []),
    ];
  }

  /** After the imports that the file starts with, so that what it loads now keeps its order. */
  private newLines(added: readonly Added[]): Edit[] {
    const { compiler, file, declarations } = this;
    const { ts } = compiler;
    if (added.length === 0) return [];
    const firstClass = file.statements.find(ts.isClassDeclaration)?.pos ?? file.end;
    const last = declarations.findLast(({ end }) => end <= firstClass);
    const mark = last?.moduleSpecifier.getText().charAt(0) ?? '"';
    const semicolon = last && !last.getText().endsWith(";") ? "" : ";";
    const end = file.text.includes("\r\n") ? "\r\n" : "\n";
    const lines = [...groupBy(added, (each) => (isNamed(each) ? each.specifier : each)).values()].flatMap((parts) => {
      const [first] = parts;
      if (!first) return [];
      const { specifier, name, local, attributes = "" } = first;
      const typeOnly = parts.every((each) => each.typeOnly);
      const from =
        mark +
        JSON.stringify(specifier)
          .slice(1, -1)
          .replaceAll("'", mark === "'" ? "\\'" : "'") +
        mark;
      const keyword = typeOnly ? "import type" : "import";
      if (name === "=") return `${keyword} ${local} = require(${from})${semicolon}`;
      const list = `{ ${parts.map((each) => elementOf(each, !typeOnly)).join(", ")} }`;
      return `${keyword} ${name === "*" ? `* as ${local}` : name === "default" ? local : list} from ${from}${attributes}${semicolon}`;
    });
    const text = lines.join(end);
    if (!last) return [insertion(file, startOfCode(compiler, file), text + end)];
    const after = lineEndAfter(last);
    return [after > last.end ? insertion(file, after, text + end) : insertion(file, last.end, end + text)];
  }
}

function specifierOf({ moduleSpecifier }: TS.ImportDeclaration): string {
  return (moduleSpecifier as TS.StringLiteral).text;
}

function isWhole(name: string): boolean {
  return name === "*" || name === "=";
}

function isNamed({ name }: Import): boolean {
  return !isWhole(name) && name !== "default";
}

function elementOf({ name, local, typeOnly }: Added, marksTypes: boolean): string {
  return `${typeOnly && marksTypes ? "type " : ""}${name === local ? name : `${name} as ${local}`}`;
}

/** Past the line break, if nothing but a comment follows the node on its line. */
function lineEndAfter(node: TS.Node): number {
  const rest = /[ \t]*(\/\/.*)?\r?\n/y;
  rest.lastIndex = node.end;
  return rest.test(node.getSourceFile().text) ? rest.lastIndex : node.end;
}

/** After a directive such as "use client", and before the doc comment of the first statement. */
function startOfCode({ ts }: Compiler, file: TS.SourceFile): number {
  const first = file.statements.find((each) => !ts.isExpressionStatement(each) || !ts.isStringLiteral(each.expression));
  const comment = first && ts.getLeadingCommentRanges(file.text, first.pos)?.at(-1);
  return comment && file.text.startsWith("/**", comment.pos) ? comment.pos : (first?.getStart() ?? file.end);
}
