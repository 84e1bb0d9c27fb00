import type { Place } from "../../diagnostics/diagnostic.js";
import type { Code } from "./code.js";
import type { Need, Token } from "./needs.js";
import type { OpenSource, Source } from "./sources.js";
import type { TypeRef } from "./types.js";

/** A class as an error mentions it. */
export interface Mention {
  readonly label: string;
  readonly place: Place;
}

/** What a careful reader would notice in the code of a class or function. */
export interface Traits {
  /** Required fields that the class itself never assigns. */
  readonly unsetFields: readonly string[];
  /** A field that changes, or that holds a collection. */
  readonly state?: string | undefined;
  /** The `any` that the class extends, where that is all there is to know of its constructor. */
  readonly unknownBase?: Mention | undefined;
  /** The base class whose constructor it inherits, where that takes `...any[]`. */
  readonly vagueBase?: Mention | undefined;
  /** Properties that another container would inject. */
  readonly tokenProperties: readonly (Mention & { readonly token: Token })[];
  /** The `catch` round a generator's `yield`. */
  readonly deadCatch?: Place | undefined;
  /** Whether a generator uses what its `yield` gives. */
  readonly readsOutcome?: boolean;
  /** Whether it calls something in its constructor, or has a method to start it with. */
  readonly isActive: boolean;
  /** Whether building it does nothing that could be noticed, so that it does not matter when it is built. */
  readonly isInert: boolean;
}

/** Whether Nest would do anything with an instance: "sure" for hooks and decorators, "possible" where they may be hidden. */
export type NestInterest = "sure" | "possible" | "none";

/** "untyped" is an `any` or `unknown` that no code in sight explains. */
export type HookResult = "promise" | "no promise" | "untyped";

/** What a generated file runs of the files that hold its spec's entries. The numbers are positions in the question. */
export interface SpecLoad {
  /** The imports that lead to such a file. */
  readonly by: readonly number[];
  /** A call among its entries that then runs. */
  readonly effect: Mention | undefined;
  /** The replaced providers whose modules only such a file loads. */
  readonly replaced: readonly number[];
}

/** The questions about types that only come up while matching. */
export interface Catalog {
  /** Leaves `null` and `undefined` aside. */
  isAssignable(from: TypeRef, to: TypeRef): boolean;
  /** Whether `from` extends or implements `to`, or both are primitives. */
  declares(from: TypeRef, to: TypeRef): boolean;
  /** Assignable, and not just because `to` asks for nothing. */
  resembles(from: TypeRef, to: TypeRef): boolean;
  /** Whether `to` is a concrete class, and `from` is another class or an interface that extends it. */
  isSubclass(from: TypeRef, to: TypeRef): boolean;
  /** Whether the type says what form a value has and not what it is for, as `URL`, an enum or `string[]` do. */
  isPlainValue(type: TypeRef): boolean;
  /** Strings, numbers and the like, with their unions and enums. */
  isPrimitive(type: TypeRef): boolean;
  isCallable(type: TypeRef): boolean;
  isString(type: TypeRef): boolean;
  /** Whether the type takes this string. */
  takesString(type: TypeRef, value: string): boolean;
  /** Whether they differ only in where their function and object types were written out. */
  areWrittenAlike(one: TypeRef, other: TypeRef): boolean;
  isDisposable(type: TypeRef): boolean;
  /** Whether it is an array, a tuple, a set, a map or a record. */
  isCollection(type: TypeRef): boolean;
  /** Whether a member or an element of `whole`, at any depth of plain data, has a method to release it. */
  holdsDisposable(whole: TypeRef): boolean;
  /** Whether a member or an element of `whole`, at any depth of plain data, could be an instance of `part`. */
  mayHold(whole: TypeRef, part: TypeRef): boolean;
  traitsOf(source: Source): Traits;
  /** What a hook returns when it is called for an instance of that type. */
  resultOfHook(hook: Source, instance: TypeRef | undefined): HookResult;
  nestInterestIn(source: Source): NestInterest;
  /** Whether the decorator's disposer may be, or call, that of what it takes as `inner`. */
  mayHandOnDisposer(decorator: Source, inner: Need): boolean;
  /** `imported` is the code that a container is built with, and `replaced` that of the providers which it overrides. */
  specLoadedBy(imported: readonly Code[], replaced: readonly Code[]): SpecLoad | undefined;
  /** Whether the file belongs to a referenced project or to another package. */
  isOfAnotherPackage(file: string): boolean;
  /** The path from the tsconfig, if the file is source code of the project. */
  projectPathOf(file: string): string | undefined;
  /** The names of the public members of `whole` that have the type. */
  membersOfType(whole: TypeRef, type: TypeRef): readonly string[];
  /** The instantiation of a generic source that serves the type, if its constraints allow one. */
  close(source: OpenSource, type: TypeRef): Source | undefined;
  /** The project class of that type, or else the project classes that implement it. */
  classesFor(type: TypeRef): readonly Source[];
  /** The function of that `origin`, which a need of this type has named as its maker, if it can be auto-wired. */
  makerFor(origin: string, type: TypeRef): Source | undefined;
  /** Whether an alias of the project is the `ReturnType` of the function of that `origin`. */
  isMaker(origin: string): boolean;
  /** The project classes that extend or implement the type, or are it. */
  classesServing(type: TypeRef): readonly Source[];
  /**
   * How many instantiations of generic classes these lead to, up to one more than `most`, by needs that only one class
   * can serve. `isPlain` says whether the spec leaves such a need to that class.
   */
  countInstantiations(
    starts: readonly Source[],
    isPlain: (need: Need, served: Source) => boolean,
    most: number,
  ): number;
  /** What kind of declaration the type is. */
  kindOf(type: TypeRef): "abstract class" | "library class" | "object alias" | "union" | "other";
  /** For a fix: the static methods of the type's class, and the functions of its file, that make one. */
  makersOf(type: TypeRef): readonly Source[];
  /** For a fix: the class of that type, if it is a package's. */
  packageClass(type: TypeRef): Source | undefined;
  /** For a fix: what an interface or object type holds, if it has no methods. */
  contentsOf(type: TypeRef): "data" | "services" | undefined;
  /** Project classes that come close to serving the type. */
  lookalikes(
    type: TypeRef,
  ): readonly { readonly source: Source; readonly reason: "undeclared" | "test" | "arguments" }[];
  /**
   * The class of that type as a value, if it is sure to exist at run time. With `onlyIfLoaded`, a concrete class only
   * if `builtBy` loads it anyway.
   */
  classValue(type: TypeRef, builtBy: Source, onlyIfLoaded: boolean): Code | undefined;
  /** The type as the generated file writes it. `at` is where it is needed. */
  spell(type: TypeRef, at: Place): Code;
}
