// `ReturnType<typeof makeX>` names the function that makes it. Many services have no other type.
import type * as TS from "typescript";
import type { Compiler } from "../compiler.js";
import { annotationOf, type Written } from "./annotations.js";
import { originOfName } from "./origin.js";

/** The `typeof makeX` in such a type. */
export interface MakerQuery {
  readonly node: TS.TypeNode;
  readonly name: TS.EntityName;
}

export class Makers {
  private readonly queries = new Map<string, MakerQuery>();
  private aliased: Set<string> | undefined;

  constructor(
    private readonly compiler: Compiler,
    private readonly files: readonly TS.SourceFile[],
  ) {}

  /** The origin of the function that the type names as its maker. `typeKey` tells its instantiations apart. */
  named(written: Written | undefined, typeKey?: string): string | undefined {
    const { ts } = this.compiler;
    const { resultOf } = annotationOf(this.compiler, written);
    const node = annotationOf(this.compiler, resultOf).core?.node;
    const isImport = node && ts.isImportTypeNode(node) && node.isTypeOf;
    const name = node && ts.isTypeQueryNode(node) ? node.exprName : isImport ? node.qualifier : undefined;
    if (!node || !name) return undefined;
    const origin = originOfName(this.compiler, name);
    if (typeKey !== undefined) this.queries.set(`${origin} ${typeKey}`, { node, name });
    return origin;
  }

  queryOf(origin: string, typeKey: string): MakerQuery | undefined {
    return this.queries.get(`${origin} ${typeKey}`);
  }

  /** Whether an alias of the project names the function as its maker. */
  hasAlias(origin: string): boolean {
    const { ts } = this.compiler;
    this.aliased ??= new Set(
      this.files.flatMap(({ statements }) =>
        statements.filter(ts.isTypeAliasDeclaration).flatMap(({ type }) => this.named({ node: type }) ?? []),
      ),
    );
    return this.aliased.has(origin);
  }
}
