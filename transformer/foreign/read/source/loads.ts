// Which of the app's files each one loads when it runs.
import { posix } from "node:path";
import type * as TS from "typescript";
import { components } from "../../../graph/data/traversal.js";
import { groupBy } from "../../../group-by.js";
import { ts } from "../../../project/compiler.js";
import { type Codebase, descendants, isSource, unwrapped } from "./codebase.js";

export interface Edge {
  readonly from: TS.SourceFile;
  readonly statement: TS.ImportDeclaration | TS.ExportDeclaration;
  readonly to: TS.SourceFile;
}

export class Loads {
  private readonly edges = new Map<TS.SourceFile, Edge[]>();
  private circular: ReadonlySet<TS.SourceFile> | undefined;

  constructor(private readonly codebase: Codebase) {}

  /** Whether its imports, as they are written, lead back to it. That costs less to find out than which of them run. */
  isInCircle(file: TS.SourceFile): boolean {
    this.circular ??= new Set(
      components(this.codebase.files, (each) => this.writtenIn(each).map(({ to }) => to)).flatMap((knot) =>
        knot.length > 1 ? knot : [],
      ),
    );
    return this.circular.has(file);
  }

  /** The imports that are left in the compiled file. */
  edgesOf(from: TS.SourceFile): Edge[] {
    let edges = this.edges.get(from);
    if (edges) return edges;
    const names = groupBy(descendants(from, ts.isIdentifier).filter(mayBeCompiled), ({ text }) => text);
    edges = this.writtenIn(from).filter(({ statement }) => this.isKept(statement, names));
    this.edges.set(from, edges);
    return edges;
  }

  private writtenIn(from: TS.SourceFile): Edge[] {
    return from.statements.flatMap((statement) => {
      if (!ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement)) return [];
      const to = statement.moduleSpecifier && this.codebase.declarationOf(statement.moduleSpecifier);
      return to && ts.isSourceFile(to) && isSource(to) ? { from, statement, to } : [];
    });
  }

  private isKept(statement: Edge["statement"], names: ReadonlyMap<string, TS.Identifier[]>): boolean {
    const clause = ts.isImportDeclaration(statement) ? statement.importClause : statement.exportClause;
    if (ts.isImportDeclaration(statement) ? statement.importClause?.isTypeOnly : statement.isTypeOnly) return false;
    if (!clause || this.codebase.program.getCompilerOptions().verbatimModuleSyntax) return true;
    return descendants(clause, ts.isIdentifier).some((name) => {
      if (ts.isTypeOnlyImportOrExportDeclaration(name.parent)) return false;
      const { flags = 0 } = this.codebase.symbolOf(name) ?? {};
      if (!(flags & ts.SymbolFlags.Value) || flags & ts.SymbolFlags.ConstEnum) return false;
      const isUse = (use: TS.Identifier) => flags & ts.SymbolFlags.Class || !ts.isTypeReferenceNode(use.parent);
      return ts.isExportDeclaration(statement) || !!names.get(name.text)?.some(isUse);
    });
  }
}

function mayBeCompiled(name: TS.Identifier): boolean {
  const { parent } = name;
  if (ts.isTypeReferenceNode(parent)) return isRecorded(parent);
  if (ts.isImportSpecifier(parent) || ts.isImportClause(parent) || ts.isNamespaceImport(parent)) return false;
  if (ts.isQualifiedName(parent))
    return parent.left === name && ts.isTypeReferenceNode(parent.parent) && isRecorded(parent.parent);
  if (ts.isExportSpecifier(parent)) return !ts.isTypeOnlyImportOrExportDeclaration(parent);
  const isOwnName = (parent as TS.NamedDeclaration).name === name && !ts.isShorthandPropertyAssignment(parent);
  const isInType = ts.findAncestor(parent, (each) => (ts.isStatement(each) ? "quit" : ts.isPartOfTypeNode(each)));
  return !isOwnName && !isInType;
}

/** Whether the type is that of a decorated member, or of a parameter of one. */
export function isRecorded({ parent }: TS.TypeReferenceNode): boolean {
  const isDecorated = (node: TS.Node) => ts.canHaveDecorators(node) && !!ts.getDecorators(node)?.length;
  const member = ts.isParameter(parent) ? parent.parent : parent;
  if (!ts.isClassElement(member)) return false;
  const parameters = ts.isFunctionLike(member) ? member.parameters : [];
  return isDecorated(ts.isConstructorDeclaration(member) ? member.parent : member) || parameters.some(isDecorated);
}

const loadable = ["", ".ts", ".tsx", ".mts", ".cts", ".js", ".mjs", ".cjs", ".json", ".node"];

/** Whether a call is sure to throw, as an argument requires a file that is not there. Apps do that for an optional part. */
export function requiresAbsentFile({ disk }: Codebase, { arguments: given }: TS.CallExpression): boolean {
  return given.some((argument) => {
    let start = unwrapped(argument);
    while (ts.isPropertyAccessExpression(start)) start = unwrapped(start.expression);
    const [path] = ts.isCallExpression(start) && start.expression.getText() === "require" ? start.arguments : [];
    if (!path || !ts.isStringLiteralLike(path) || !/^\.\.?\//.test(path.text)) return false;
    const stem = posix.join(posix.dirname(path.getSourceFile().fileName), path.text.replace(/\.[cm]?js$/, ""));
    return loadable.every((extension) => !disk.kind(`${stem}${extension}`));
  });
}
