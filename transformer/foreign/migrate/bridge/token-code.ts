// How a new file can write the old tokens.
import type * as TS from "typescript";
import { faultsIn } from "../../../graph/data/code.js";
import { ts } from "../../../project/compiler.js";
import { type Code, code } from "../../read/code.js";
import type { Registry } from "../../read/registry/registry.js";
import { descendants, lastName } from "../../read/source/codebase.js";
import { type Token, tokenOf } from "../../read/source/tokens.js";
import { at } from "../../read/source/values.js";
import type { Style } from "../write/style.js";
import type { Survey } from "./survey.js";

/** The string that a token or a name is, if it is one. */
export function textOf(key: string): string | undefined {
  return /^"([^"\\]|\\.)*"$/.test(key) ? (JSON.parse(key) as string) : undefined;
}

function isPath(node: TS.Node): node is TS.Identifier | TS.PropertyAccessExpression {
  return ts.isIdentifier(node) || (ts.isPropertyAccessExpression(node) && isPath(node.expression));
}

export class TokenCode {
  /** The names and paths, such as `TYPES.Db`, by which the app mentions each token. */
  private readonly written = new Map<string, TS.Node[]>();
  private hasSearched = false;

  constructor(
    private readonly survey: Survey,
    private readonly registry: Registry,
    private readonly style: Style,
  ) {
    const calls = [...survey.calls.map(({ node }) => node), ...survey.decorators.map(({ expression }) => expression)];
    this.learn(calls.filter(ts.isCallExpression).flatMap((call) => call.arguments[0] ?? []));
  }

  /** Unset if it is not exported. */
  of(token: Token): Code | undefined {
    const { reading, dialect } = this.survey;
    if (token.class) return this.directly(token.class) ?? reading.declared(token.class)?.code;
    const isText = textOf(token.key) !== undefined;
    if (isText && dialect.hasCradle) return [token.key];
    const [, shared] = /^Symbol\.for\((.*)\)$/s.exec(token.key) ?? [];
    const paths = this.pathsOf(token, isText || shared !== undefined).filter(
      (each) => !this.survey.isInTest(each) && this.homeOf(each),
    );
    const copies = paths.slice(0, 3).map((each) => this.copyOf(each));
    return (
      copies.find((each) => faultsIn(each).length === 0) ??
      (isText ? [token.key] : shared === undefined ? undefined : [`Symbol.for(${JSON.stringify(shared)})`])
    );
  }

  /** The declaration that would have to be exported for `of` to give anything. */
  hiddenDeclarationOf(token: Token): TS.Node | undefined {
    if (this.of(token)) return undefined;
    return token.class ?? this.pathsOf(token, false).flatMap((each) => this.homeOf(each) ?? [])[0];
  }

  /** The words that any code which gets hold of the token has to have. */
  wordsOf(token: Token): string[] {
    const paths = token.class ? [] : this.pathsOf(token, textOf(token.key) !== undefined);
    return [...new Set([textOf(token.key) ?? token.label, ...paths.flatMap((each) => lastName(each) ?? [])])];
  }

  /** The names of the objects that hold it, as `TYPES` does in `TYPES.Db`. */
  holdersOf(token: Token): string[] {
    const paths = this.pathsOf(token, textOf(token.key) !== undefined).filter(ts.isPropertyAccessExpression);
    return [...new Set(paths.flatMap(({ expression }) => expression.getText().split(".")))];
  }

  private copyOf(path: TS.Node): Code {
    const { reading, codebase } = this.survey;
    if (ts.isPropertyAccessExpression(path) && !ts.isSourceFile(codebase.declarationOf(path.expression) ?? path))
      return code`${this.copyOf(path.expression)}.${path.name.text}`;
    return this.directly(codebase.declarationOf(path)) ?? reading.references.copy(path);
  }

  /** From the file that declares it. An alias that the app has only for types may not resolve when it runs. */
  private directly(declaration: TS.Declaration | undefined): Code | undefined {
    const { codebase, files } = this.survey;
    const [file, name] = [declaration?.getSourceFile(), ts.getNameOfDeclaration(declaration)];
    const exported =
      name && file && files.includes(file) && codebase.project.compiler.exportOf(codebase.symbolOf(name), file);
    return exported ? this.style.exportOf(file.fileName, exported.name, false, name.getText()) : undefined;
  }

  /** A token that only a table or a helper's argument mentions is looked for in all files that register. */
  private pathsOf({ key }: Token, canDoWithout: boolean): readonly TS.Node[] {
    if (!this.written.has(key) && !canDoWithout && !this.hasSearched) {
      this.hasSearched = true;
      const files = new Set(this.registry.changes.map(({ node }) => node.getSourceFile()));
      const isGiven = ({ parent }: TS.Node) =>
        ts.isCallExpression(parent) || ts.isArrayLiteralExpression(parent) || ts.isPropertyAssignment(parent);
      this.learn([...files].flatMap((file) => descendants(file, isPath)).filter(isGiven));
    }
    return this.written.get(key) ?? [];
  }

  private learn(nodes: readonly TS.Node[]): void {
    const { values } = this.survey.reading;
    for (const node of nodes.filter(isPath)) {
      const [token] = values.watching(() => tokenOf(values, at(node)));
      if (token) this.written.set(token.key, [...(this.written.get(token.key) ?? []), node]);
    }
  }

  /** The declaration that a path starts at, if that stands at the top of a file. */
  private homeOf(path: TS.Node): TS.Node | undefined {
    if (ts.isPropertyAccessExpression(path)) return this.homeOf(path.expression);
    const declaration = this.survey.codebase.declarationOf(path);
    const statement = declaration && ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
    return statement && ts.isSourceFile(statement.parent ?? statement) ? statement : undefined;
  }
}
