// The code of the spec's values and inline functions, which the graph does not hold.
import { posix } from "node:path";
import type * as TS from "typescript";
import type { GraphProvider } from "../../../../runtime/graph.js";
import { ts } from "../../../project/compiler.js";
import type { Code } from "../../read/code.js";
import type { Declared } from "../../read/old-graph.js";
import { type Codebase, descendants, hasBody, isSource, unwrapped } from "../../read/source/codebase.js";
import { Gists } from "./gists.js";

export class Written {
  private readonly gists: Gists;
  private readonly nodes = new Map<TS.SourceFile, Map<number, TS.Node>>();

  /** The old code's imports are written as from `home`. */
  constructor(
    private readonly codebase: Codebase,
    home: TS.SourceFile,
  ) {
    this.gists = new Gists(codebase, home);
  }

  /** Whether a value's expression or an inline function's body is this code, whatever its layout. Unset for others. */
  says(provider: GraphProvider, code: Code, isExpression: boolean): boolean | undefined {
    const node = provider.expression === undefined ? this.arrowOf(provider)?.body : this.valueOf(provider);
    return node && this.gists.areAlike(node, code, isExpression);
  }

  /** Whether a named function has this body. */
  hasBody({ file, name }: GraphProvider, code: Code): boolean {
    const named = descendants(this.fileAt(file) ?? ts.factory.createEmptyStatement(), hasBody).find(
      (each) => ts.getNameOfDeclaration(each)?.getText() === name,
    );
    return !!named && this.gists.areAlike(named.body, code, false);
  }

  /** For a function that only gives its parameters back, alone or as a list: their names, in that order. */
  passedOn(provider: GraphProvider): { names: string[]; isList: boolean } | undefined {
    const arrow = this.arrowOf(provider);
    const body = arrow && unwrapped(arrow.body);
    if (!body) return undefined;
    const isList = ts.isArrayLiteralExpression(body);
    const names = (isList ? body.elements : [body]).map((each) => {
      // A member that is there only under a condition is left out where it is not.
      const [, optional] = /^\.\.\.\(([\w$]+) === undefined \? \[\] : \[\1\]\)$/.exec(each.getText()) ?? [];
      return optional ?? this.parameterIn(provider, each);
    });
    return names.every((name) => name !== undefined) ? { names, isList } : undefined;
  }

  /** The one place where an inline function builds this class. */
  construction(provider: GraphProvider, built: Declared): TS.NewExpression | undefined {
    const arrow = this.arrowOf(provider);
    const [only, other] = (arrow ? descendants(arrow, ts.isNewExpression) : []).filter(({ expression }) =>
      this.gists.areAlike(expression, built.code, true),
    );
    return other ? undefined : only;
  }

  /** Whether an inline function does nothing but give this. */
  onlyGives(provider: GraphProvider, node: TS.Node): boolean {
    const body = this.arrowOf(provider)?.body;
    const [first] = body && ts.isBlock(body) ? body.statements : [];
    const result = first && ts.isReturnStatement(first) ? first.expression : body;
    return !!result && unwrapped(result) === node;
  }

  /** The name of the function's parameter that this expression is, if it is one. */
  parameterIn(provider: GraphProvider, expression: TS.Node): string | undefined {
    const node = unwrapped(expression);
    const declaration = ts.isIdentifier(node) ? this.codebase.declarationOf(node) : undefined;
    const isOwn = declaration && ts.isParameter(declaration) && declaration.parent === this.arrowOf(provider);
    return isOwn ? node.getText() : undefined;
  }

  isAlike(expression: TS.Node, code: Code): boolean {
    return this.gists.areAlike(expression, code, true);
  }

  private arrowOf(provider: GraphProvider): TS.ArrowFunction | undefined {
    const node = provider.kind === "function" ? this.nodeOf(provider) : undefined;
    return node && ts.isArrowFunction(node) && ts.isCallExpression(node.parent) ? node : undefined;
  }

  isInline(provider: GraphProvider): boolean {
    return this.arrowOf(provider) !== undefined;
  }

  private valueOf(provider: GraphProvider): TS.Node | undefined {
    const node = this.nodeOf(provider);
    return node && ts.isCallExpression(node) && this.isValueCall(node) ? node.arguments[0] : node;
  }

  private isValueCall({ expression }: TS.CallExpression): boolean {
    const { compiler } = this.codebase.project;
    return compiler.markerOf(compiler.symbolAt(expression)) === "value";
  }

  /** The inline function or the value that starts where the graph says. */
  private nodeOf({ file: path, line, column }: GraphProvider): TS.Node | undefined {
    const file = this.fileAt(path);
    if (!file || !isSource(file) || line === undefined || column === undefined) return undefined;
    if (!this.nodes.has(file)) {
      const values = descendants(file, ts.isCallExpression).filter((call) => this.isValueCall(call));
      const all = [...descendants(file, ts.isArrowFunction), ...values.flatMap((call) => [...call.arguments, call])];
      this.nodes.set(file, new Map(all.map((node) => [node.getStart(), node])));
    }
    return this.nodes.get(file)!.get(file.getPositionOfLineAndCharacter(line - 1, column - 1));
  }

  private fileAt(path: string): TS.SourceFile | undefined {
    return this.codebase.program.getSourceFile(posix.resolve(this.codebase.root, path));
  }
}
