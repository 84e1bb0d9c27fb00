import type { ClassOf } from "./handles.js";
import type { RootClass, RootClasses } from "./owner.js";

/** What a container or a scope can `resolve`, known before anything is built. */
export interface Roots {
  /** Those that only one side of a `when` lists are among them. */
  readonly classes: readonly ClassOf<unknown>[];
  /** Those of `classes` that are built anew each time. A file of format 2 does not say. */
  readonly transient?: readonly ClassOf<unknown>[];
  /** The classes that it builds, roots or not, on which Nest may find hooks or decorators. Nor does it say these. */
  readonly built?: readonly ClassOf<unknown>[];
  /** The scopes directly inside it, by their names in the spec. */
  readonly scopes: Readonly<Record<string, Roots>>;
}

type ClassList = () => readonly unknown[] | readonly [];

/** The classes are read at first use, since a circle of imports may not have defined them yet. */
export function rootsOf(parts: {
  readonly roots?: () => RootClasses;
  readonly resolvable?: ClassList;
  readonly transient?: ClassList;
  readonly built?: ClassList;
  readonly scopes?: Roots["scopes"];
}): Roots {
  return {
    get classes() {
      const roots: readonly RootClass[] = parts.roots?.() ?? [];
      return roots.map((root) => root[0]).concat(parts.resolvable?.() ?? []) as ClassOf<unknown>[];
    },
    get transient() {
      return (parts.transient?.() ?? []) as ClassOf<unknown>[];
    },
    get built() {
      return (parts.built?.() ?? []) as ClassOf<unknown>[];
    },
    scopes: parts.scopes ?? {},
  };
}
