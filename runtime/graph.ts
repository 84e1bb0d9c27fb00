/** The wiring of one container as plain data. Later releases may add members within a version. */
export interface WiringGraph {
  readonly version: 1;
  /** The name that the spec is exported under. */
  readonly container: string;
  /** Set for the graph of another library's container, which `--from` gives. Its needs are matched by their tokens. */
  readonly from?: string;
  /** The container itself is scope 0. */
  readonly scopes: readonly GraphScope[];
  readonly providers: readonly GraphProvider[];
  /** Empty in a generated file, which is written only for sound wiring. */
  readonly errors: readonly GraphError[];
}

export interface GraphScope {
  /** Its index in `scopes`. */
  readonly id: number;
  readonly name: string;
  readonly parent?: number;
  readonly roots: readonly GraphNeed[];
  /** The container's `deadlines`, as the spec writes them. Left out of generated files. */
  readonly deadlines?: { readonly start?: string; readonly stop?: string };
}

/** A provider as one owner builds it: an unlisted class that two scopes ask for appears twice. */
export interface GraphProvider {
  /** Its index in `providers`. */
  readonly id: number;
  /** The class, function or input. */
  readonly name: string;
  /** The type that it provides, where that differs from `name`. */
  readonly type?: string;
  /** The name that reaches it. */
  readonly named?: string;
  readonly kind: "class" | "function" | "value" | "input";
  readonly lifetime: "singleton" | "scoped" | "transient" | "unlisted";
  /** The scope that owns its instances. */
  readonly scope: number;
  readonly async?: true;
  readonly disposable?: true;
  /** Built with its owner, whether or not a root leads to it. */
  readonly eager?: true;
  /** Set for the function of an `onStart` or `onStop`. Its first need lists what it is called for. */
  readonly hook?: "start" | "stop";
  /** Its module is loaded at first use. */
  readonly lazy?: true;
  /** `resolve` hands it out, though it is no root. */
  readonly resolvable?: true;
  /** Set for the function of a `when`. */
  readonly condition?: true;
  /** The sides of each `when` that it is listed on, outermost first. `condition` is the id of that function. */
  readonly when?: readonly { readonly condition: number; readonly side: boolean }[];
  /** The named collections that it is a member of. */
  readonly into?: readonly string[];
  /** The function of its `.keyedBy`, as the spec writes it. */
  readonly keyedBy?: string;
  /** Set for a provider whose members or elements are spread. A member is a value whose one need is that provider. */
  readonly spread?: true;
  /** The expression of a `value`, as the spec writes it. Left out of generated files. */
  readonly expression?: string;
  /** The groups that list it, outermost first. Left out of generated files. */
  readonly groups?: readonly string[];
  /** Relative to the generated file in `graphX`, and to the tsconfig in `di-gen graph`. */
  readonly file: string;
  /** Left out of generated files, so that moving a line does not make them stale. */
  readonly line?: number;
  readonly column?: number;
  readonly needs: readonly GraphNeed[];
}

/** A parameter, property or root. Each member of a deps object is a need of its own, named `deps.member`. */
export interface GraphNeed {
  readonly name: string;
  readonly type: string;
  /** The alias that the type is written as, where that differs from `type`. Left out of generated files. */
  readonly alias?: string;
  /**
   * The file that declares the type or its alias, or for an array and its like, that of what it holds. Unset for the
   * language's own types, and left out of generated files.
   */
  readonly typeFile?: string;
  /** How it was matched. `missing` marks a need with an error. */
  readonly rule:
    | "with"
    | "name"
    | "type"
    | "collection"
    | "optional"
    | "autowire"
    | "decorated"
    | "argument"
    | "opener"
    | "signal"
    | "hook"
    | "consumer"
    | "class"
    | "missing";
  /** Set where the providers are not built and waited for before their consumer. */
  readonly via?: "thunk" | "promise" | "factory";
  /** Where a `when` decides, those of both sides. */
  readonly providers: readonly number[];
  /** The name that `consumer()` gives, or the class that a generic provider is given. */
  readonly value?: string;
  /** Set for a need that the spec binds to `absent()`. */
  readonly absent?: true;
  /** Set where code of another library's container that was not read could give it something else. */
  readonly unread?: true;
  /** The scope that an opener opens. */
  readonly opens?: number;
}

export interface GraphError {
  readonly code: string;
  readonly severity: "error" | "warning";
  /** Set for a guess, which is a warning unless an `exact` of the container refuses it. */
  readonly guess?: true;
  /** The need that a guess is about, by its name in the first of `providers`, or among the roots. */
  readonly need?: string;
  readonly message: string;
  /** The path from the root, near misses and the fix, one per line. */
  readonly details: readonly string[];
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The providers at fault. For a cycle, its members in order. */
  readonly providers: readonly number[];
}
