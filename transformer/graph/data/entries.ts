// A spec as the reader hands it to the graph.
import type { Place } from "../../diagnostics/diagnostic.js";
import type { GuessCode } from "../../diagnostics/registry.js";
import type { Code } from "./code.js";
import type { Need } from "./needs.js";
import type { Lifetime, OpenSource, Release, Source } from "./sources.js";
import type { TypeRef } from "./types.js";

export interface Provider {
  /** Unique in a run: a class that is listed twice gives two. */
  readonly id: string;
  /** For one that an override puts in a place, or that the `.copy()` of a group makes: the provider as its entry has it. */
  readonly copyOf?: Provider;
  readonly source: Source | OpenSource;
  readonly lifetime: Lifetime;
  /** The entry. */
  readonly place: Place;
  readonly as: readonly TypeRef[];
  readonly name?: string | undefined;
  /** Whether its name is the only way to it, collections aside. */
  readonly byNameOnly: boolean;
  readonly bindings: ReadonlyMap<string, Binding>;
  readonly disposeWith?: Release | false | undefined;
  /** What is discovered by path or decorator yields to a listing of the same class. */
  readonly discovered?: "by type" | "unless listed" | undefined;
  /** Set for the function of a `when`. */
  readonly isCondition?: boolean;
  readonly lazy?: boolean;
  readonly resolvable?: boolean;
  /** The named collections that it is a member of. */
  readonly into?: readonly string[];
  readonly keyedBy?: KeyFunction;
  /** With `.spread()`: the providers of its members, or what each of its elements serves. */
  readonly spread?: { readonly members: readonly Provider[] } | { readonly elements: readonly TypeRef[] };
  readonly eager?: boolean;
  /** If it shares its entry with other sources: how it would be written as an entry of its own. */
  readonly alone?: string | undefined;
}

export function originalOf(provider: Provider): Provider {
  return provider.copyOf ?? provider;
}

export interface KeyFunction extends Expression {
  readonly place: Place;
  /** Unset if it has no parameter. */
  readonly takes: TypeRef | undefined;
  readonly gives: TypeRef;
}

export type Binding =
  | { readonly kind: "provider"; readonly provider: Provider; readonly place: Place }
  | { readonly kind: "use"; readonly need: Need; readonly place: Place }
  | { readonly kind: "absent"; readonly place: Place }
  | { readonly kind: "consumer"; readonly place: Place }
  /** The spread provider with that id. */
  | { readonly kind: "whole"; readonly of: string; readonly place: Place };

export type Entry =
  | { readonly kind: "provider"; readonly provider: Provider }
  | { readonly kind: "decorator"; readonly provider: Provider }
  | GroupEntry
  | ScopeEntry
  | { readonly kind: "autowire"; readonly lifetime: "singleton" | "transient" | false; readonly place: Place }
  | WhenEntry
  | HookEntry
  | Deadlines
  | { readonly kind: "onDemand" | "bare"; readonly place: Place }
  | { readonly kind: "exact"; readonly set: 1 | 2 }
  | Allowance;

export interface WhenEntry {
  readonly kind: "when";
  readonly condition: Provider & { readonly source: Source };
  readonly entries: readonly Entry[];
  readonly otherwise: readonly Entry[];
}

/** An `onStart` or `onStop`. */
export interface HookEntry {
  readonly kind: "hook";
  readonly phase: "start" | "stop";
  /** A transient that calls the function and gives its result as `unknown`, not waited for. */
  readonly provider: Provider & { readonly source: Source };
  /** Whether that result may be a promise. */
  readonly async: boolean;
}

export interface Deadlines {
  readonly kind: "deadlines";
  readonly place: Place;
  readonly start?: Expression;
  readonly stop?: Expression;
}

export interface Expression {
  readonly code: Code;
  /** As the spec has it. */
  readonly written: string;
}

/** An `allow`. */
export interface Allowance {
  readonly kind: "allow";
  readonly place: Place;
  readonly code: GuessCode;
  /** The `origin` of the class or function that it is limited to. */
  readonly origin?: string | undefined;
  readonly need?: string | undefined;
}

export interface GroupEntry {
  readonly kind: "group";
  /** That of the constant that it stands in, if any. */
  readonly name: string | undefined;
  readonly label: string;
  readonly place: Place;
  readonly entries: readonly Entry[];
  readonly exposing?: readonly Need[] | undefined;
  /** Set for a `.copy()`: what tells it from the other copies of its group. */
  readonly copyId?: string | undefined;
}

export interface ScopeEntry {
  readonly kind: "scope";
  readonly name: string;
  readonly place: Place;
  readonly roots: readonly Need[];
  readonly entries: readonly Entry[];
}

export interface ContainerSpec {
  readonly name: string;
  readonly place: Place;
  readonly roots: readonly Need[];
  readonly entries: readonly Entry[];
  /** The entries of each `.override`, in order. */
  readonly overrides: readonly (readonly Entry[])[];
  readonly testing: boolean;
}
