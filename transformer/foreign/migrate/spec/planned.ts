// What the spec says about each provider and need, as plain data.
import type { Code } from "../../read/code.js";
import type { OldNeed, OldProvider, OldType } from "../../read/old-graph.js";

/** What the generator has shown to be necessary. The plan knows nothing of how it matches. */
export interface Settled {
  /** The needs that got something else with nothing said. Their providers say what they are for. */
  readonly doubted: Set<OldNeed>;
  /** The needs that still did. They are bound to their providers. */
  readonly bound: Set<OldNeed>;
  readonly listed: Set<OldProvider>;
}

export type Binding =
  | { readonly kind: "use"; readonly type: Code; readonly name?: string | undefined; readonly orEmpty?: string }
  | { readonly kind: "absent" | "consumer" }
  | { readonly kind: "undefined"; readonly type: Code }
  | { readonly kind: "private"; readonly entry: Entry };

/** A need whose declaration the spec writes: a root, or a parameter of an inline function. */
export interface Slot {
  readonly need: OldNeed;
  readonly type: Code;
  readonly named?: string | undefined;
}

export interface Entry {
  readonly provider: OldProvider;
  readonly name: string | undefined;
  readonly as: readonly OldType[];
  readonly slots: readonly Slot[];
  readonly bindings: ReadonlyMap<string, Binding>;
  readonly eager: boolean;
  /** Its type is written out, where the compiler would infer another. */
  readonly isRetyped: boolean;
  readonly into: readonly string[];
  /** The collection that it is listed with, in its order. */
  readonly collection: string | undefined;
}

export interface Plan {
  readonly entries: readonly Entry[];
  readonly conditions: ReadonlyMap<OldProvider, Entry>;
  readonly roots: readonly Slot[];
  /** What the spec calls each root of the old graph. */
  readonly rootNames: ReadonlyMap<OldNeed, string>;
  /** Whether some classes are left to auto-wiring. */
  readonly autowires: boolean;
}
