// What a class, function or root asks for.
import type { Diagnostic, Place } from "../../diagnostics/diagnostic.js";
import type { Code } from "./code.js";
import type { Alias, TypeRef } from "./types.js";

/** A parameter, property, root or member of a deps object. */
export interface Need {
  readonly name: string;
  readonly type: TypeRef;
  readonly place: Place;
  /** The name from `Named<T, "name">` or `use<T>("name")`. */
  readonly named?: string | undefined;
  /** What it gets when nothing provides it. Unset if it is required. */
  readonly absent?: "undefined" | "null" | undefined;
  /** Whether a call or an object may leave it out. */
  readonly omittable?: boolean | undefined;
  /** Set for an optional member that `exactOptionalPropertyTypes` lets be left out, but not be `undefined`. */
  readonly refusesUndefined?: boolean | undefined;
  readonly hasDefault?: boolean | undefined;
  /** Whether that default is `{}`, and so holds nothing that a provider could displace. */
  readonly hasBlankDefault?: boolean | undefined;
  /** Set for a member of a deps object that its parameter does not destructure. */
  readonly isSpare?: boolean | undefined;
  /** Its type in the user's words, where those are not the label. */
  readonly written?: string | undefined;
  readonly alias?: Alias | undefined;
  /** For `ReturnType<typeof makeX>`: the `origin` of `makeX`. */
  readonly maker?: string | undefined;
  /** Whether its generic type is written with no type arguments. */
  readonly anyArguments?: boolean | undefined;
  /** The need for `X`, if this is for `Readonly<X>`, `Required<X>` or `Partial<X>`. */
  readonly viewOf?: Need | undefined;
  /** The members of its type, if that is an intersection. */
  readonly parts?: readonly TypeRef[] | undefined;
  readonly token?: Token | undefined;
  readonly shape: Shape;
  /** Why its type is not known. */
  readonly fault?: Diagnostic | undefined;
  /** Whether the fault is only a package without types, which leaves it a name to be matched by. */
  readonly isUntyped?: boolean | undefined;
  readonly role?: "rest" | "property" | "unasked" | "element" | undefined;
  /** Set for an unasked need whose provider is built because a hook is for it. */
  readonly isForHook?: boolean | undefined;
}

/** What another container's decorator, such as `@Inject("mail")`, asks for. */
export interface Token {
  readonly key: string;
  readonly written: string;
  /** Set where there is no decorator, and the class of the parameter is the token. */
  readonly isImplied?: boolean;
}

export interface Argument {
  readonly name: string;
  readonly type: TypeRef;
  /** Set for a factory's only argument, if that is an object whose members may be the arguments. */
  readonly members?: readonly Argument[] | undefined;
}

export type Shape =
  | { readonly kind: "plain" }
  /** An `AbortSignal`. */
  | { readonly kind: "signal" }
  | CollectionShape
  /** The class that a generic source is instantiated for. */
  | { readonly kind: "class"; readonly label: string; readonly code: Code }
  | { readonly kind: "thunk"; readonly async: boolean; readonly target: Need }
  | { readonly kind: "promise"; readonly target: Need }
  | { readonly kind: "factory"; readonly async: boolean; readonly args: readonly Argument[]; readonly target: Need }
  | {
      readonly kind: "opener";
      readonly async: boolean;
      readonly closesSync: boolean;
      readonly roots: readonly Argument[];
      readonly inputs: readonly Argument[];
    }
  /** `members` is unset where they are methods, which only the whole can give. */
  | { readonly kind: "pick"; readonly whole: Need; readonly members: readonly Need[] | undefined }
  | {
      readonly kind: "member";
      readonly whole: Need;
      readonly key: string;
      /** The member's own, which `NonNullable` may have narrowed in the need. */
      readonly type: TypeRef;
      readonly isMethod: boolean;
      /** Whether only an index signature declares it. */
      readonly isIndexed?: boolean;
      readonly otherwise: Shape;
    }
  /** `isPartial` is set where the type has more members than are passed. */
  | { readonly kind: "deps"; readonly members: readonly Need[]; readonly isPartial?: boolean };

export interface CollectionShape {
  readonly kind: "collection";
  readonly as: CollectionKind;
  readonly element: TypeRef;
  readonly local?: true;
  /** Set where each member is built on demand. `type` is that of the function that does. */
  readonly thunk?: { readonly async: boolean; readonly type: TypeRef } | undefined;
  /** Set for a map whose keys are not just any string. */
  readonly keys?: Keys | undefined;
}

export type CollectionKind = "array" | "set" | "record" | "map";

export interface Keys {
  readonly type: TypeRef;
  /** The keys that it can have, each with the names that stand for it. Unset if the type does not list them. */
  readonly known: readonly Key[] | undefined;
}

export interface Key {
  readonly value: string | number;
  readonly names: readonly string[];
  readonly isRequired: boolean;
}

/** The names that a parameter answers to: its own, then without its leading underscores. */
export function namesOf({ name }: { readonly name: string }): string[] {
  return name.startsWith("_") ? [name, name.replace(/^_+/, "")] : [name];
}

export function plainNameOf({ name }: { readonly name: string }): string {
  return name.replace(/^_+/, "");
}

/** The names that a need is looked up by. */
export function askedNamesOf(need: Need): string[] {
  return need.named === undefined ? namesOf(need) : [need.named];
}

/** The needs that `.with` and a factory's arguments can fill: the parameters, and the members of deps objects. */
export function slotsOf(needs: readonly Need[]): Need[] {
  return needs.flatMap((need) => [need, ...membersOf(need)]);
}

export function membersOf({ shape }: Need): readonly Need[] {
  return shape.kind === "deps" || shape.kind === "pick" ? (shape.members ?? []) : [];
}

/** The need's type as its user wrote it. */
export function wordingOf({ written, type }: Need): string {
  return written ?? type.label;
}

/** The need, and all that it would be put together from: a thunk's result, a collection's element, an object's members. */
export function wantedBy(need: Need): Need[] {
  const { shape, viewOf } = need;
  const parts = [
    ...("target" in shape ? [shape.target] : []),
    ...("whole" in shape ? [shape.whole] : []),
    ...(viewOf ? [viewOf] : []),
    ...membersOf(need),
  ];
  const element: Need[] =
    shape.kind === "collection"
      ? [{ name: "", type: shape.element, place: need.place, role: "element", shape: { kind: "plain" } }]
      : [];
  return [need, ...element, ...parts.flatMap(wantedBy)];
}

export function isPartial({ viewOf, type }: Need): boolean {
  return viewOf !== undefined && type.form === "partial";
}
