// Takes the checker's types apart.
import type * as TS from "typescript";
import type { Compiler, Substitution } from "../compiler.js";

/** A generic declaration, or a plain one, with its type arguments. */
export interface Applied {
  /** What identifies the declaration. */
  readonly declared: object;
  /** Unset for a tuple. */
  readonly symbol: TS.Symbol | undefined;
  readonly parameters: readonly TS.Type[];
  readonly args: readonly TS.Type[];
}

export function objectFlagsOf({ ts }: Compiler, type: TS.Type): TS.ObjectFlags {
  return type.flags & ts.TypeFlags.Object ? (type as TS.ObjectType).objectFlags : ts.ObjectFlags.None;
}

/** A class, interface, array or tuple. */
export function asReference(compiler: Compiler, type: TS.Type): (Applied & { declared: TS.InterfaceType }) | undefined {
  const { ts, checker } = compiler;
  const flags = objectFlagsOf(compiler, type);
  if (!(flags & (ts.ObjectFlags.Reference | ts.ObjectFlags.ClassOrInterface))) return undefined;
  const declared = flags & ts.ObjectFlags.Reference ? (type as TS.TypeReference).target : (type as TS.InterfaceType);
  const parameters = declared.typeParameters ?? [];
  // The checker may append the type of `this`.
  const args =
    parameters.length > 0 ? checker.getTypeArguments(type as TS.TypeReference).slice(0, parameters.length) : [];
  return { declared, symbol: declared.getSymbol(), parameters, args };
}

/** The alias as it was written. */
export function asWrittenAlias(compiler: Compiler, type: TS.Type): (Applied & { symbol: TS.Symbol }) | undefined {
  const { ts, checker } = compiler;
  const symbol = type.aliasSymbol;
  const declaration = symbol?.declarations?.find(ts.isTypeAliasDeclaration);
  if (!symbol || !declaration) return undefined;
  const parameters = declaration.typeParameters?.map((parameter) => checker.getTypeAtLocation(parameter)) ?? [];
  return {
    declared: symbol,
    symbol,
    parameters,
    args: withDefaults(compiler, parameters, type.aliasTypeArguments ?? []),
  };
}

/** The checker leaves the defaults out where an alias is reached through an import. */
function withDefaults(
  compiler: Compiler,
  parameters: readonly TS.Type[],
  given: readonly TS.Type[],
): readonly TS.Type[] {
  const args = [...given];
  for (const parameter of parameters.slice(args.length)) {
    const known = { parameters: parameters.slice(0, args.length), args: [...args] };
    args.push(compiler.instantiate(parameter.getDefault() ?? parameter, known));
  }
  return args;
}

/** The alias that defines the type: `type Users = Finder<User>` leads to `Finder`. */
export function asAlias(compiler: Compiler, type: TS.Type): (Applied & { symbol: TS.Symbol }) | undefined {
  const { ts, checker } = compiler;
  let alias = asWrittenAlias(compiler, type);
  for (let hops = 0; alias && hops < 20; hops++) {
    const node = alias.symbol.declarations?.find(ts.isTypeAliasDeclaration)?.type;
    const symbol = node && ts.isTypeReferenceNode(node) ? compiler.symbolAt(node.typeName) : undefined;
    const declaration = symbol?.declarations?.find(ts.isTypeAliasDeclaration);
    if (!node || !symbol || !declaration) break;
    const parameters = declaration.typeParameters?.map((parameter) => checker.getTypeAtLocation(parameter)) ?? [];
    const written = (node as TS.TypeReferenceNode).typeArguments ?? [];
    const given: TS.Type[] = written.map((each) => compiler.instantiate(checker.getTypeFromTypeNode(each), alias));
    alias = { declared: symbol, symbol, parameters, args: withDefaults(compiler, parameters, given) };
  }
  return alias;
}

export function asApplied(compiler: Compiler, type: TS.Type): Applied | undefined {
  return asReference(compiler, type) ?? asAlias(compiler, type);
}

/** The type arguments of an array, a set, a map or a record. */
export function contentsOf(compiler: Compiler, type: TS.Type): readonly TS.Type[] | undefined {
  return argumentsOfGlobal(
    compiler,
    type,
    "Array",
    "ReadonlyArray",
    "Set",
    "ReadonlySet",
    "Map",
    "ReadonlyMap",
    "Record",
  );
}

/** `string[]`, `Record<string, string>` and the like, which say no more about their purpose than `string` does. */
export function holdsPrimitives(compiler: Compiler, type: TS.Type): boolean {
  const { TypeFlags } = compiler.ts;

  const plain =
    TypeFlags.String | TypeFlags.Number | TypeFlags.Boolean | TypeFlags.BigInt | TypeFlags.Any | TypeFlags.Unknown;
  return contentsOf(compiler, type)?.every((arg) => arg.flags & plain) ?? false;
}

/** What identifies the type. An alias of `string[]` is all that tells it from another, so there the alias does. */
export function asIdentified(compiler: Compiler, type: TS.Type): Applied | undefined {
  const alias = type.aliasSymbol && holdsPrimitives(compiler, type) ? asWrittenAlias(compiler, type) : undefined;
  return alias && alias.parameters.length === 0 ? alias : asApplied(compiler, type);
}

/** Without the trailing arguments that only repeat their defaults. */
export function statedArguments(compiler: Compiler, applied: Substitution): readonly TS.Type[] {
  const isDefault = (arg: TS.Type, index: number) => {
    const fallback = applied.parameters[index]?.getDefault();
    return fallback !== undefined && compiler.instantiate(fallback, applied) === arg;
  };
  return applied.args.slice(0, applied.args.findLastIndex((arg, index) => !isDefault(arg, index)) + 1);
}

/** The arguments of a global generic type such as `Promise`, if the type is one of those named. */
export function argumentsOfGlobal(
  compiler: Compiler,
  type: TS.Type,
  ...names: string[]
): readonly TS.Type[] | undefined {
  // A class or interface of another name, which nearly every type is, needs no closer look.
  if (objectFlagsOf(compiler, type) & compiler.ts.ObjectFlags.ClassOrInterface && !names.includes(type.symbol.name))
    return undefined;
  const applied = asApplied(compiler, type);
  return applied && compiler.isGlobal(applied.symbol, ...names) ? applied.args : undefined;
}

export interface Nullable {
  readonly core: TS.Type;
  readonly orNull: boolean;
  readonly orUndefined: boolean;
}

export function splitNullish({ ts, checker }: Compiler, type: TS.Type): Nullable {
  const { Null, Undefined, Void } = ts.TypeFlags;
  const members = alternativesOf(type);
  const rest = members.filter((member) => !(member.flags & (Null | Undefined | Void)));
  if (rest.length === members.length) return { core: type, orNull: false, orUndefined: false };
  const orNull = members.some((member) => member.flags & Null);
  const orUndefined = members.some((member) => member.flags & (Undefined | Void));
  const core = rest.length > 1 ? checker.getNonNullableType(type) : (rest[0] ?? checker.getNeverType());
  return { core, orNull, orUndefined };
}

/** The members of a union as a person would list them: `boolean` and whole enums are one member each. */
export function unionMembers({ ts, checker }: Compiler, type: TS.UnionType): TS.Type[] {
  const members = new Set(type.types);
  const whole = (member: TS.Type): TS.Type => {
    if (!(member.flags & (ts.TypeFlags.BooleanLiteral | ts.TypeFlags.EnumLiteral))) return member;
    const base = checker.getBaseTypeOfLiteralType(member);
    return base !== type && base.isUnion() && base.types.every((each) => members.has(each)) ? base : member;
  };
  return [...new Set(type.types.map(whole))];
}

/** The stand-in for a type that the checker could not resolve. It poses as `any`. */
export function isErrorType({ ts }: Compiler, type: TS.Type): boolean {
  const { intrinsicName } = type as { intrinsicName?: string };
  return (type.flags & ts.TypeFlags.Any) !== 0 && intrinsicName !== "any";
}

/** The one signature of a type that is nothing but a function. */
export function soleSignature(type: TS.Type): TS.Signature | undefined {
  const signatures = type.getCallSignatures();
  const isPlain =
    signatures.length === 1 && type.getProperties().length === 0 && type.getConstructSignatures().length === 0;
  return isPlain ? signatures[0] : undefined;
}

/** What a promise gives, or each promise in a union such as `T | Promise<T>`. Unset if the type is not async. */
export function promisedType(compiler: Compiler, type: TS.Type): TS.Type | undefined {
  const extendsPromise = (member: TS.Type): boolean => {
    const declared = asReference(compiler, member)?.declared;
    if (!declared?.getProperty("then") || !declared.getSymbol()) return false;
    return (
      compiler.isGlobal(declared.symbol, "Promise") || compiler.checker.getBaseTypes(declared).some(extendsPromise)
    );
  };
  const promised = (member: TS.Type) =>
    argumentsOfGlobal(compiler, member, "Promise", "PromiseLike")?.[0] ??
    (extendsPromise(member) ? compiler.checker.getAwaitedType(member) : undefined);
  if (!type.isUnion()) return promised(type);
  return type.types.some(promised) ? compiler.checker.getAwaitedType(type) : undefined;
}

/** The enum that an enum type is, or is a member of. An enum with one member has that member's type. */
export function enumOf(
  compiler: Compiler,
  { symbol }: TS.Type,
): { readonly symbol: TS.Symbol; readonly member?: string } {
  const { ts } = compiler;
  const declaration = symbol.valueDeclaration;
  const whole = declaration && ts.isEnumMember(declaration) ? compiler.symbolAt(declaration.parent.name) : undefined;
  return whole && (whole.exports?.size ?? 0) > 1 ? { symbol: whole, member: symbol.name } : { symbol: whole ?? symbol };
}

/** The members of a union, or else the type itself. */
export function alternativesOf(type: TS.Type): readonly TS.Type[] {
  return type.isUnion() ? type.types : [type];
}

/** The `X` of `Readonly<X>`, unless `X` has private members: `Readonly` drops those, and is then no longer the class. */
export function readonlyOf(compiler: Compiler, type: TS.Type): TS.Type | undefined {
  const [whole] = argumentsOfGlobal(compiler, type, "Readonly") ?? [];
  return whole && compiler.checker.isTypeAssignableTo(type, whole) ? whole : undefined;
}
