// What the lowering makes of a spec's entries, and all that matching knows of them.
import { type Text, text } from "../../diagnostics/diagnostic.js";
import type { KeyFunction, Provider } from "./entries.js";
import type { Level } from "./nodes.js";
import type { Sides } from "./sides.js";
import type { OpenSource, Source } from "./sources.js";
import type { TypeRef } from "./types.js";

/** A provider as one level sees it. */
export interface Listing {
  /** A private provider stands inside a `.with`, and only that binding finds it. */
  readonly role: "provider" | "private" | "decorator" | "hook" | "condition";
  readonly provider: Provider;
  /** The level whose needs see it. */
  readonly level: Level;
  /** The level that its own needs are looked up from. For what a group exposes, that is the group. */
  readonly home: Level;
  /** Its position in the spec. */
  readonly order: number;
  /** Listings with one identity are one candidate, which stands where the first of them does. */
  readonly identity: string;
  /** The labels of the groups around it, outermost first. */
  readonly groups: readonly string[];
  /** Whether it stands inside a `when`, and so is out of the reach of conditions. */
  readonly isInWhen: boolean;
  readonly name: string | undefined;
  readonly byNameOnly: boolean;
  /** The ids by which bindings refer to it. */
  readonly bindingIds?: readonly string[] | undefined;
  readonly eager?: boolean | undefined;
  /** Set if a hook of its type is no reason to build it. */
  readonly isBuiltOnlyIfNeeded?: boolean | undefined;
  /** The types whose classes `resolve` takes for it. */
  readonly resolvable?: readonly TypeRef[] | undefined;
  readonly into?: readonly string[] | undefined;
  readonly keyedBy?: KeyFunction | undefined;
  /** For a spread array: what each of its elements serves, their own type first. */
  readonly elements?: readonly TypeRef[] | undefined;
  /** For a generic provider: the instantiation that is listed though no need may name it. */
  readonly instantiation?: Source | undefined;
  /** Set if it is seen from outside its group: the types that the group exposes. */
  readonly only?: readonly TypeRef[] | undefined;
  /** What it serves beside its provider's types. */
  readonly extraTypes?: readonly TypeRef[] | undefined;
  /** What it does not serve of its provider's types. A generic source stands for all that it serves. */
  readonly withheld?: readonly (TypeRef | OpenSource)[] | undefined;
}

/** A listing with the sides on which it is there. */
export interface Row extends Listing {
  readonly sides: Sides<Listing>;
}

/** Such as "isLive (spec.ts:4) is false". It words the first of the alternatives alone. */
export function describeSides([guards = []]: Sides<Listing>): Text {
  return guards.flatMap(
    ({ condition: { provider }, side }, index) =>
      text`${index > 0 ? " and " : ""}${provider.source.label} (${provider.place}) is ${String(side)}`,
  );
}
