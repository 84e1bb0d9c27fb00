// Types as the reader hands them to the graph, with no trace of the compiler.

export interface TypeRef {
  /** The identity: a declaration and its type arguments, `null` and `undefined` aside. */
  readonly key: string;
  /** For messages and graphs. It may be cut short, and two types may share it, so nothing is decided by it. */
  readonly label: string;
  /** The name of its class, interface or alias, without type arguments. */
  readonly name?: string | undefined;
  readonly form?: TypeForm | undefined;
  /** The identity of the declaration alone, and those of the arguments. */
  readonly family: string;
  readonly typeArguments: readonly string[];
  /** Primitives, `any` and `unknown` say nothing about what is meant, so they match by name alone. */
  readonly nameOnly: boolean;
  readonly orNull: boolean;
  readonly orUndefined: boolean;
  /** Whether its `undefined` is a `void`, which the compiler does not take for one. */
  readonly orVoid?: boolean | undefined;
  /** How deep its type arguments nest. */
  readonly depth: number;
  /** The file that tells it apart from another type of the same label. */
  readonly file?: string | undefined;
  /** The file of its declaration. For the language's own types, such as an array, that of their last argument. */
  readonly declaredIn?: string | undefined;
  /** Set for a function type that has no name, which is identified by its signature. */
  readonly isSignature?: boolean | undefined;
  /** For `Readonly<X>`, the `X`, if a provider of this type serves it. */
  readonly readonlyOf?: TypeRef | undefined;
  /** The catalog's own number for it. */
  readonly handle: number;
}

/**
 * The types that a rule or a hint treats specially. They are the language's own, or di-gen's `Configuration`, and never
 * a user's type of the same name. "nothing" is `void` or `undefined`, and "constructor" is `new (…) => T`.
 */
export type TypeForm =
  | "array"
  | "set"
  | "readonly set"
  | "map"
  | "record"
  | "partial"
  | "boolean"
  | "nothing"
  | "constructor"
  | "configuration";

/** The key of `any`, which as a type argument of a collection stands for every type. */
export const anyKey = "any";

/** The family of every type parameter. */
export const typeParameterFamily = "type parameter";

/** A type alias. It is no part of a type's identity, but tells what its user had in mind. */
export interface Alias {
  readonly name: string;
  readonly file: string;
  /** The alias that it is defined as, if it is no more than that. */
  readonly of?: Alias | undefined;
}

/** Whether it is `any` or `unknown`, which take `null` and `undefined` without saying so. */
export function takesAnything({ key }: TypeRef): boolean {
  return key === anyKey || key === "unknown";
}

/** What stands for every instantiation of the type. */
export function withAnyArguments(type: TypeRef): TypeRef {
  return { ...type, typeArguments: type.typeArguments.map(() => anyKey) };
}
