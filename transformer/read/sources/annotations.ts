// What only the syntax of a type tells: the checker resolves `Named<T, "name">` and `X["key"]` away, and without
// strictNullChecks `| undefined` too.
import type * as TS from "typescript";
import type { Alias } from "../../graph/data/types.js";
import type { Compiler } from "../compiler.js";
import { extendedBy } from "../syntax.js";

/** What was written for each type parameter. */
export type WrittenArguments = ReadonlyMap<TS.Symbol | undefined, Written>;

/** A type node, with the arguments that were given to the declarations around it. */
export interface Written {
  readonly node: TS.TypeNode;
  readonly args?: WrittenArguments | undefined;
}

export interface Annotation {
  /** What is left once aliases, `Named` and `| undefined` are taken off. */
  readonly core: Written | undefined;
  readonly name: Written | undefined;
  /** For `ReturnType<F>`, also under `Awaited`: its `F`. */
  readonly resultOf: Written | undefined;
  readonly orNull: boolean;
  readonly orUndefined: boolean;
}

const mostHops = 30;

export function annotationOf(compiler: Compiler, written: Written | undefined): Annotation {
  const { ts } = compiler;
  let name: Written | undefined;
  let resultOf: Written | undefined;
  let orNull = false;
  let orUndefined = false;
  let takesNullish = true;
  let core = written;
  for (let hops = 0; core && hops < mostHops; hops++) {
    const { node, args }: Written = core;
    let next: Written | undefined;
    if (ts.isParenthesizedTypeNode(node)) {
      next = { node: node.type, args };
    } else if (ts.isUnionTypeNode(node)) {
      const isNull = (member: TS.TypeNode) =>
        ts.isLiteralTypeNode(member) && member.literal.kind === ts.SyntaxKind.NullKeyword;
      const isUndefined = (member: TS.TypeNode) => member.kind === ts.SyntaxKind.UndefinedKeyword;
      const [only, ...others] = node.types.filter((member) => !isNull(member) && !isUndefined(member));
      orNull ||= takesNullish && node.types.some(isNull);
      orUndefined ||= takesNullish && node.types.some(isUndefined);
      next = only && others.length === 0 ? { node: only, args } : undefined;
    } else {
      const symbol = referencedBy(compiler, node);
      const alias = symbol?.declarations?.find(ts.isTypeAliasDeclaration);
      const given = alias ? argumentsIn(compiler, core) : [];
      if (alias && compiler.isGlobal(symbol, "ReturnType")) resultOf ??= given[0];
      if (alias && compiler.isGlobal(symbol, "Awaited")) resultOf ??= annotationOf(compiler, given[0]).resultOf;
      if (!alias) next = symbol && args?.get(symbol);
      else if (compiler.markerOf(symbol) === "Named") [next, name] = [given[0], name ?? given[1]];
      else if (compiler.isGlobal(symbol, "NonNullable")) [next, takesNullish] = [given[0], false];
      else next = { node: alias.type, args: bind(compiler, alias.typeParameters, given) };
    }
    if (!next) break;
    core = next;
  }
  return { core, name, resultOf, orNull, orUndefined };
}

function referencedBy(compiler: Compiler, node: TS.Node): TS.Symbol | undefined {
  const { ts } = compiler;
  if (ts.isTypeReferenceNode(node)) return compiler.symbolAt(node.typeName);
  if (ts.isExpressionWithTypeArguments(node)) return compiler.symbolAt(node.expression);
  return ts.isImportTypeNode(node) && node.qualifier && !node.isTypeOf ? compiler.symbolAt(node.qualifier) : undefined;
}

/** The type arguments of a reference, or the element of an array. */
function argumentsIn(compiler: Compiler, { node, args }: Written): Written[] {
  const { ts } = compiler;
  if (ts.isTypeOperatorNode(node)) return argumentsIn(compiler, { node: node.type, args });
  const nodes = ts.isArrayTypeNode(node) ? [node.elementType] : (node as TS.NodeWithTypeArguments).typeArguments;
  return nodes?.map((each) => ({ node: each, args })) ?? [];
}

function bind(
  compiler: Compiler,
  parameters: readonly TS.TypeParameterDeclaration[] = [],
  given: readonly Written[],
  bound = new Map<TS.Symbol | undefined, Written>(),
): WrittenArguments {
  parameters.forEach((parameter, index) => {
    const written = given[index] ?? (parameter.default && { node: parameter.default, args: bound });
    if (written) bound.set(compiler.symbolAt(parameter.name), written);
  });
  return bound;
}

/** What a mention of a class, interface or function gives to its type parameters, and to those of all it extends. */
export function argumentsOf(
  compiler: Compiler,
  mention: Written | undefined,
  symbol?: TS.Symbol,
): WrittenArguments | undefined {
  const { ts } = compiler;
  const bound = new Map(mention?.args);
  const seen = new Set<TS.Symbol | undefined>();
  const follow = (declared: TS.Symbol | undefined, given: readonly Written[]): void => {
    if (seen.has(declared)) return;
    seen.add(declared);
    for (const declaration of declared?.declarations ?? []) {
      if (ts.isFunctionLike(declaration)) bind(compiler, declaration.typeParameters, given, bound);
      if (!ts.isClassLike(declaration) && !ts.isInterfaceDeclaration(declaration)) continue;
      // A type parameter that is left open here is filled by the checker, not by its default.
      if (given.length > 0) bind(compiler, declaration.typeParameters, given, bound);
      for (const node of extendedBy(compiler, declaration))
        follow(referencedBy(compiler, node), argumentsIn(compiler, { node, args: bound }));
    }
  };
  follow(symbol ?? (mention && referencedBy(compiler, mention.node)), mention ? argumentsIn(compiler, mention) : []);
  return bound.size > 0 ? bound : undefined;
}

/** Whether a `Named` stands among the type's arguments, where it names no need. */
export function hasInnerName(compiler: Compiler, written: Written | undefined, depth = 0): boolean {
  if (!written || depth > 3) return false;
  return argumentsIn(compiler, written).some((arg) => {
    const { name, core } = annotationOf(compiler, arg);
    return name !== undefined || hasInnerName(compiler, core, depth + 1);
  });
}

export function typeOfWritten(compiler: Compiler, written: Written): TS.Type {
  return compiler.checker.getTypeFromTypeNode((annotationOf(compiler, written).core ?? written).node);
}

/** The first type argument, such as that of `Promise<T>`. */
export function firstArgumentOf(compiler: Compiler, written: Written | undefined): Written | undefined {
  const { core } = annotationOf(compiler, written);
  // An alias such as `Pick` has been expanded by now, and its arguments are in `args`.
  return core && (argumentsIn(compiler, core)[0] ?? [...(core.args?.values() ?? [])][0]);
}

/** The type as it is meant where it stands, with the arguments of the declarations around it filled in. */
export function instantiatedType(compiler: Compiler, { node, args }: Written, depth = 0): TS.Type {
  const { checker } = compiler;
  const given = new Map<TS.Type, TS.Type>();
  const visit = (part: TS.Node): void => {
    const symbol = referencedBy(compiler, part);
    const written = symbol && args?.get(symbol);
    if (written) given.set(checker.getDeclaredTypeOfSymbol(symbol), instantiatedType(compiler, written, depth + 1));
    else part.forEachChild(visit);
  };
  if (args && depth < mostHops) visit(node);
  return compiler.instantiate(checker.getTypeFromTypeNode(node), {
    parameters: [...given.keys()],
    args: [...given.values()],
  });
}

/**
 * Whether the access is a library's way to get a type from a value, as `Infer<typeof schema>` is for
 * `type Infer<Schema> = Schema["_output"]`. Such a member does not exist at run time.
 */
export function isInference(compiler: Compiler, access: TS.IndexedAccessTypeNode, args: Written["args"], key: string) {
  const { ts, checker } = compiler;
  const hasArgument = (node: TS.Node): boolean | undefined =>
    args?.has(referencedBy(compiler, node)) || node.forEachChild(hasArgument);
  if (!access.getSourceFile().isDeclarationFile || !hasArgument(access.objectType)) return false;
  let whole = access.objectType;
  while (ts.isIndexedAccessTypeNode(whole)) whole = whole.objectType;
  const given = annotationOf(compiler, { node: whole, args }).core?.node ?? whole;
  const isSpelledOut = ts.isTypeLiteralNode(given) || referencedBy(compiler, given) !== undefined;
  return !isSpelledOut || checker.getTypeFromTypeNode(given).isTypeParameter() || /^[_~$]/.test(key);
}

/** What is written, less its brackets, its `| undefined` and its `| null`. */
export function withoutNullish(compiler: Compiler, node: TS.TypeNode): TS.TypeNode {
  const { ts } = compiler;
  if (ts.isParenthesizedTypeNode(node)) return withoutNullish(compiler, node.type);
  const [only, other] = ts.isUnionTypeNode(node)
    ? node.types.filter((member) => !/^(null|undefined)$/.test(member.getText()))
    : [];
  return only && !other ? withoutNullish(compiler, only) : node;
}

/** The alias that a type is written as, if it has no type arguments. */
export function aliasOf(compiler: Compiler, written: TS.TypeNode | undefined, hops = 0): Alias | undefined {
  const node = written && withoutNullish(compiler, written);
  const symbol = node && !(node as TS.NodeWithTypeArguments).typeArguments ? referencedBy(compiler, node) : undefined;
  const declaration = symbol?.declarations?.find(compiler.ts.isTypeAliasDeclaration);
  if (!declaration || hops > mostHops) return undefined;
  return {
    name: declaration.name.text,
    file: compiler.pathOf(declaration.getSourceFile()),
    of: aliasOf(compiler, declaration.type, hops + 1),
  };
}
