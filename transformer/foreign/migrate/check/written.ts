// The code of the spec's values and inline functions, which the graph does not hold.
import { posix } from "node:path";
import type * as TS from "typescript";
import type { GraphProvider } from "../../../../runtime/graph.js";
import { ts } from "../../../project/compiler.js";
import type { Code } from "../../read/code.js";
import { descendants, unwrapped } from "../../read/source/codebase.js";

export class Written {
  private readonly arrows = new Map<TS.SourceFile, TS.ArrowFunction[]>();

  constructor(
    private readonly program: TS.Program,
    private readonly root: string,
  ) {}

  /** Whether a value's expression or an inline function's body is this code, whatever its layout. Unset for others. */
  says(provider: GraphProvider, code: Code, isExpression: boolean): boolean | undefined {
    const file = this.program.getSourceFile(posix.resolve(this.root, provider.file));
    const text = provider.expression ?? this.arrowOf(provider)?.body.getText();
    if (!file || text === undefined) return undefined;
    const renamed = new Map(
      descendants(file, ts.isImportSpecifier).map(({ name, propertyName = name }) => [name.text, propertyName.text]),
    );
    const variables = file.statements
      .filter(ts.isVariableStatement)
      .flatMap((each) => each.declarationList.declarations);
    const areCopiesAlike = (pieces: Code): boolean =>
      pieces.every((piece) => {
        if (typeof piece === "string" || piece.kind !== "helper") return true;
        const copy = variables.find(({ name }) => name.getText() === piece.name)?.initializer;
        return (
          !copy || (gist(`(${copy.getText()})`, renamed) === gistOfCode(piece.code, true) && areCopiesAlike(piece.code))
        );
      });
    const own = gist(provider.expression === undefined ? text : `(${text})`, renamed);
    return own === gistOfCode(code, isExpression) && areCopiesAlike(code);
  }

  /** For a function that only gives its parameters back, alone or as a list: their names, in that order. */
  passedOn(provider: GraphProvider): { names: string[]; isList: boolean } | undefined {
    const arrow = this.arrowOf(provider);
    const body = arrow && unwrapped(arrow.body);
    if (!body) return undefined;
    const isList = ts.isArrayLiteralExpression(body);
    const names = (isList ? body.elements : [body]).map((each) => each.getText());
    return names.every((name) => arrow.parameters.some((each) => each.name.getText() === name))
      ? { names, isList }
      : undefined;
  }

  private arrowOf({ file: path, line, column, name }: GraphProvider): TS.ArrowFunction | undefined {
    const file = name.startsWith("<inline") ? this.program.getSourceFile(posix.resolve(this.root, path)) : undefined;
    if (!file || line === undefined || column === undefined) return undefined;
    if (!this.arrows.has(file)) this.arrows.set(file, descendants(file, ts.isArrowFunction));
    const start = file.getPositionOfLineAndCharacter(line - 1, column - 1);
    return this.arrows.get(file)!.find((arrow) => arrow.getStart() === start);
  }
}

function gistOfCode(code: Code, isExpression: boolean): string {
  const text = code
    .map((piece) =>
      typeof piece === "string"
        ? piece
        : piece.kind === "import" && /^[^*=]/.test(piece.exported) && piece.exported !== "default"
          ? piece.exported
          : piece.name,
    )
    .join("");
  return gist(isExpression ? `(${text})` : text, new Map());
}

/** The structure, names, literals and operators of an arrow function's body, without its types. */
function gist(body: string, renamed: ReadonlyMap<string, string>): string {
  const words: string[] = [];
  const visit = (whole: TS.Node): void => {
    const [only, other] = ts.isBlock(whole) && ts.isArrowFunction(whole.parent) ? whole.statements : [];
    const node = unwrapped((only && !other && ts.isReturnStatement(only) && only.expression) || whole);
    if (ts.isTypeNode(node) && node.kind !== ts.SyntaxKind.NullKeyword) return;
    if (ts.isIdentifier(node)) words.push(renamed.get(node.text) ?? node.text);
    else if (ts.isLiteralExpression(node) || ts.isTemplateLiteralToken(node)) words.push(JSON.stringify(node.text));
    else if (ts.isToken(node)) words.push(ts.tokenToString(node.kind) ?? "");
    else words.push(`<${node.kind}`);
    if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) words.push(String(node.operator));
    ts.forEachChild(node, visit);
    words.push(">");
  };
  visit(ts.createSourceFile("gist.ts", `async () => ${body}`, ts.ScriptTarget.Latest, true));
  return words.join(" ");
}
