// What only the syntax of a type tells: the checker resolves `Named<T, "name">` and `X["key"]` away, and without
// strictNullChecks `| undefined` too.
import type * as TS from "typescript";
import type { Compiler } from "../compiler.js";

/** A type node, with the arguments that were given to the aliases around it. */
export interface Written {
  readonly node: TS.TypeNode;
  readonly args?: ReadonlyMap<TS.Symbol | undefined, Written> | undefined;
}

export interface Annotation {
  /** What is left once aliases, `Named` and `| undefined` are taken off. */
  readonly core: Written | undefined;
  readonly name: Written | undefined;
  readonly orNull: boolean;
  readonly orUndefined: boolean;
}

export function annotationOf(compiler: Compiler, written: Written | undefined): Annotation {
  const { ts } = compiler;
  let name: Written | undefined;
  let orNull = false;
  let orUndefined = false;
  let core = written;
  for (let hops = 0; core && hops < 30; hops++) {
    const { node, args }: Written = core;
    let next: Written | undefined;
    if (ts.isParenthesizedTypeNode(node)) {
      next = { node: node.type, args };
    } else if (ts.isUnionTypeNode(node)) {
      const isNull = (member: TS.TypeNode) =>
        ts.isLiteralTypeNode(member) && member.literal.kind === ts.SyntaxKind.NullKeyword;
      const isUndefined = (member: TS.TypeNode) => member.kind === ts.SyntaxKind.UndefinedKeyword;
      const [only, ...others] = node.types.filter((member) => !isNull(member) && !isUndefined(member));
      orNull ||= node.types.some(isNull);
      orUndefined ||= node.types.some(isUndefined);
      next = only && others.length === 0 ? { node: only, args } : undefined;
    } else if (ts.isTypeReferenceNode(node)) {
      const symbol = compiler.symbolAt(node.typeName);
      const given = (node.typeArguments ?? []).map((arg): Written => ({ node: arg, args }));
      if (symbol && symbol.flags & ts.SymbolFlags.TypeAlias && compiler.markerOf(symbol) === "Named") {
        name ??= given[1];
        next = given[0];
      } else {
        next = args?.get(symbol) ?? expandAlias(compiler, symbol, given);
      }
    }
    if (!next) break;
    core = next;
  }
  return { core, name, orNull, orUndefined };
}

function expandAlias(
  compiler: Compiler,
  symbol: TS.Symbol | undefined,
  given: readonly Written[],
): Written | undefined {
  const alias = symbol?.declarations?.find(compiler.ts.isTypeAliasDeclaration);
  if (!alias) return undefined;
  const pairs = (alias.typeParameters ?? []).flatMap(({ name }, index) =>
    given[index] ? [[compiler.symbolAt(name), given[index]] as const] : [],
  );
  return { node: alias.type, args: new Map(pairs) };
}

export function typeOfWritten(compiler: Compiler, written: Written): TS.Type {
  return compiler.checker.getTypeFromTypeNode((annotationOf(compiler, written).core ?? written).node);
}

/** The node for what a function type returns, or for the first argument of a generic type. */
export function innerOf(compiler: Compiler, written: Written | undefined): Written | undefined {
  const { ts } = compiler;
  const { core } = annotationOf(compiler, written);
  if (!core) return undefined;
  const { node, args } = core;
  const inner = ts.isFunctionTypeNode(node)
    ? node.type
    : ts.isTypeReferenceNode(node)
      ? node.typeArguments?.[0]
      : undefined;
  return inner && { node: inner, args };
}
