// What makes an instance: a class, a function, a value or an input.
import type { Diagnostic, Place } from "../../diagnostics/diagnostic.js";
import type { Code } from "./code.js";
import type { Need } from "./needs.js";
import type { Alias, TypeRef } from "./types.js";

export type Lifetime = "singleton" | "scoped" | "transient" | "unlisted";

export type Construction =
  | { readonly kind: "new"; readonly callee: Code }
  | { readonly kind: "call"; readonly callee: Code }
  /** `usesOutcome` is whether it may use the value of its `yield`. */
  | { readonly kind: "generator"; readonly callee: Code; readonly usesOutcome: boolean }
  | { readonly kind: "value"; readonly expression: Code; readonly annotated: boolean; readonly written: string }
  | { readonly kind: "input"; readonly name: string }
  /** A member of its one need, from `.spread()`. */
  | { readonly kind: "member"; readonly key: string; readonly isMethod: boolean }
  /** Its one need as it is: a decorator on the sides that list it, and what it would wrap on the others. */
  | { readonly kind: "switch" }
  /** One section of the configuration, and the call that binds all the sections at once. */
  | { readonly kind: "options"; readonly section: string; readonly shape: Code }
  | { readonly kind: "binder" };

export type Release =
  | {
      readonly kind: "method";
      readonly method: "Symbol.asyncDispose" | "Symbol.dispose" | "dispose";
      readonly optional: boolean;
      /** Whether there may be no instance to call it on. */
      readonly mayBeEmpty: boolean;
      readonly async: boolean;
    }
  | { readonly kind: "function"; readonly code: Code; readonly async: boolean };

/** Something that makes an instance of one known type. */
export interface Source {
  readonly open: false;
  /** One for each mention in a spec, or for a class that is found by its type, and for each set of type arguments. */
  readonly id: string;
  /** The class or function itself, by whatever name it is reached and whatever its type arguments. */
  readonly origin?: string | undefined;
  /** For messages and graphs. Nothing is decided by it. */
  readonly label: string;
  /** What the spec calls it, without type arguments. An inline function goes by the name of what it gives. */
  readonly name: string;
  /** Set for a function that is written out in the spec. */
  readonly isInline?: boolean | undefined;
  readonly place: Place;
  readonly type: TypeRef;
  /** All that `type` extends or implements. */
  readonly inherits: readonly TypeRef[];
  /** The alias that a function is written to return. */
  readonly alias?: Alias | undefined;
  /** If it is declared to give `ReturnType<typeof makeX>`: the `origin` of `makeX`. */
  readonly maker?: string | undefined;
  readonly needs: readonly Need[];
  readonly construction: Construction;
  readonly async: boolean;
  /** How its static type says it is released. */
  readonly release?: Release | undefined;
  /** Whether an instance is sure to be neither `null` nor `undefined`. */
  readonly neverNullish: boolean;
  /** From a JSDoc tag. */
  readonly lifetime?: Lifetime | undefined;
  /** How to write `type` if it has no name that can be imported. */
  readonly derivedType?: Code | undefined;
  /** Why it cannot be built. */
  readonly faults: readonly Diagnostic[];
}

/** A generic class or function, which the catalog closes for each type that is asked of it. */
export interface OpenSource {
  readonly open: true;
  readonly id: string;
  readonly label: string;
  readonly place: Place;
  /** The source with its type parameters left in place. */
  readonly pattern: Source;
}

/** The user's code that makes the instance. */
export function codeOf({ construction }: Source): Code {
  return "callee" in construction ? construction.callee : "expression" in construction ? construction.expression : [];
}
