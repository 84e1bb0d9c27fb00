// The changes to a file's imports that a fix needs.
import type * as TS from "typescript";
import type { Edit } from "../../../diagnostics/diagnostic.js";
import { ts } from "../../../project/compiler.js";
import type { Project } from "../../../read/project.js";
import { Importer } from "../../../read/writing/importer.js";
import { append, insertion, removal, withoutElement } from "../../../read/editing/text-edits.js";

/** A name for a value in one file, and the edits that make it so. */
export interface Naming {
  readonly name: string;
  readonly edits: readonly Edit[];
}

type Binding = TS.ImportSpecifier | TS.ImportClause;

function bindingsIn(file: TS.SourceFile): Binding[] {
  return file.statements.filter(ts.isImportDeclaration).flatMap(({ importClause }) => {
    const named = importClause?.namedBindings;
    return [
      ...(importClause?.name ? [importClause] : []),
      ...(named && ts.isNamedImports(named) ? named.elements : []),
    ];
  });
}

/** Unset if the file cannot name the class, as when it is not exported or its name is taken. */
export function nameClass(
  project: Project,
  file: TS.SourceFile,
  declared: TS.ClassLikeDeclaration,
): Naming | undefined {
  const { compiler } = project;
  const symbol = declared.name && compiler.symbolAt(declared.name);
  if (!symbol) return undefined;
  if (declared.parent === file) return { name: declared.name.text, edits: [] };
  const known = bindingsIn(file).find(({ name }) => name && compiler.symbolAt(name) === symbol);
  if (known) return { name: known.name!.text, edits: asValue(known) };
  const [part, more] = new Importer(project, file, false).refer(symbol, false, file);
  if (typeof part !== "object" || part.kind !== "import" || more || /^[*=]$/.test(part.name)) return undefined;
  return addImport(project, file, part.specifier, part.name, part.hint);
}

/** For what a library exports, such as `forwardRef`. */
export function nameExport(project: Project, file: TS.SourceFile, from: string, name: string): Naming | undefined {
  const known = bindingsIn(file).find(
    (each) =>
      ts.isImportSpecifier(each) && (each.propertyName ?? each.name).text === name && specifierOf(each) === from,
  );
  return known ? { name: known.name!.text, edits: asValue(known) } : addImport(project, file, from, name, name);
}

/** Drops the import of a name whose last mentions are about to go. */
export function dropImport(mentions: readonly TS.Identifier[]): Edit[] {
  const [first] = mentions;
  const file = first?.getSourceFile();
  const binding = file && bindingsIn(file).find(({ name }) => name?.text === first?.text);
  if (!file || !binding) return [];
  const staysIn = (node: TS.Node): boolean | undefined =>
    ts.isIdentifier(node)
      ? node.text === first?.text && node !== binding.name && !mentions.includes(node)
      : ts.forEachChild(node, staysIn);
  if (staysIn(file)) return [];
  const statement = ts.findAncestor(binding, ts.isImportDeclaration)!;
  const isAlone = bindingsIn(file).filter((each) => ts.findAncestor(each, ts.isImportDeclaration) === statement);
  if (isAlone.length === 1) return [removal(file, statement.getStart(), lineEndAfter(statement))];
  return ts.isImportSpecifier(binding) ? [withoutElement(binding.parent.elements, binding)] : [];
}

function lineEndAfter(node: TS.Node): number {
  return node.end + (/^[ \t]*\r?\n/.exec(node.getSourceFile().text.slice(node.end, node.end + 80))?.[0].length ?? 0);
}

function specifierOf(binding: Binding): string {
  return (ts.findAncestor(binding, ts.isImportDeclaration)!.moduleSpecifier as TS.StringLiteral).text;
}

/** Takes `type` off one name, and leaves it on the others of its import. */
function asValue(binding: Binding): Edit[] {
  const file = binding.getSourceFile();
  const keyword = (node: TS.Node) => {
    const start = node.getStart();
    return removal(file, start, start + /^type\s*/.exec(node.getText())![0].length);
  };
  if (ts.isImportSpecifier(binding) && binding.isTypeOnly) return [keyword(binding)];
  const clause = ts.isImportSpecifier(binding) ? binding.parent.parent : binding;
  if (!ts.isTypeOnlyImportDeclaration(clause)) return [];
  const others = ts.isImportSpecifier(binding) ? binding.parent.elements.filter((each) => each !== binding) : [];
  return [keyword(clause), ...others.map((each) => insertion(file, each.getStart(), "type "))];
}

function addImport(
  { compiler }: Project,
  file: TS.SourceFile,
  from: string,
  exported: string,
  name: string,
): Naming | undefined {
  const meaning = ts.SymbolFlags.Value | ts.SymbolFlags.Type | ts.SymbolFlags.Alias;
  if (compiler.checker.resolveName(name, file, meaning, true)) return undefined;
  const element = exported === name ? name : `${exported} as ${name}`;
  const sibling = bindingsIn(file)
    .filter(ts.isImportSpecifier)
    .find((each) => specifierOf(each) === from && !ts.isTypeOnlyImportDeclaration(each.parent.parent));
  if (sibling && exported !== "default")
    return { name, edits: [append(sibling.parent, sibling.parent.elements, element)] };

  // After the others, so that the files which are loaded now keep their order.
  const firstClass = file.statements.find(ts.isClassDeclaration)?.pos ?? file.end;
  const last = file.statements.filter(ts.isImportDeclaration).findLast(({ end }) => end <= firstClass);
  const quote = last?.moduleSpecifier.getText().charAt(0) ?? '"';
  const specifier =
    quote +
    JSON.stringify(from)
      .slice(1, -1)
      .replaceAll("'", quote === "'" ? "\\'" : "'") +
    quote;
  const semicolon = last && !last.getText().endsWith(";") ? "" : ";";
  const line = `import ${exported === "default" ? name : `{ ${element} }`} from ${specifier}${semicolon}`;
  const end = file.text.includes("\r\n") ? "\r\n" : "\n";
  const edit = last
    ? insertion(file, last.end, end + line)
    : insertion(file, file.statements[0]?.getStart(file, true) ?? 0, line + end);
  return { name, edits: [edit] };
}
