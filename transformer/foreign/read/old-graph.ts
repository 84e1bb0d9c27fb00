// What the old container wires, as plain data. Each reader gives one; writing the spec and comparing know nothing else.
import type { Code } from "./code.js";

export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** Something that a person has to look at. */
export interface Note {
  readonly place: Place;
  readonly text: string;
}

/** Something in the old code whose effect on the wiring is not known. Its text says why. */
export interface Unread extends Note {
  /** Nothing limits its effect, so that `needs` are all that there are. */
  readonly changesAnything: boolean;
  /** The keys of the tokens that it may register, replace or remove. */
  readonly tokens: readonly string[];
  /** The needs and roots that may get something other than the graph says. */
  readonly needs: readonly OldNeed[];
}

export type Lifetime = "singleton" | "scoped" | "transient";

export interface OldType {
  /** The same for the same type, whether or not it admits `undefined`. */
  readonly id: number;
  /** Unset if the spec has no way to write it. */
  readonly code: Code | undefined;
  /** What else it admits, such as ` | undefined`. */
  readonly orEmpty: string;
  /** What it extends and implements. */
  readonly inherits: readonly number[];
  /** A primitive, `any`, or a type with no name: it does not tell one provider from another. */
  readonly nameOnly: boolean;
  /** For a generic class, the `id` that it has with its type parameters open. */
  readonly family?: number | undefined;
  /** A generic class that is listed with `any` for its type arguments. */
  readonly isClosed?: boolean;
  /** A class that can be built. */
  readonly isConcrete?: boolean | undefined;
  readonly element?: OldType | undefined;
  readonly promised?: OldType | undefined;
}

/** A class or function that the spec can import. */
export interface Declared {
  readonly name: string;
  readonly code: Code;
  /** Unset for one from an installed package. */
  readonly file: string | undefined;
}

export interface Inline {
  readonly kind: "inline";
  /** An expression or a block, in which the provider's needs are in scope. */
  readonly body: Code;
  readonly isAsync: boolean;
  /** The class or function that the body does no more than call. */
  readonly wraps?: Declared;
}

export type OldSource =
  | ({ readonly kind: "class" | "function" } & Declared)
  | Inline
  | { readonly kind: "value"; readonly code: Code }
  /** The reason is empty where it needs no saying. */
  | { readonly kind: "input"; readonly reason: string };

export interface OldProvider {
  /** What the report calls it. */
  label: string;
  /** Its name in the spec, should it need one. */
  name: string;
  readonly source: OldSource;
  readonly place: Place;
  readonly needs: readonly OldNeed[];
  lifetime: Lifetime;
  type: OldType | undefined;
  /** Whether `type` is what its consumers take it for, and so has to be written out. */
  isRetyped?: boolean;
  /** A hook finds it by its own type, so it cannot take its consumers' one. */
  keepsType?: boolean;
  module?: string | undefined;
  when: readonly Side[];
  /** The old container built it unasked. */
  eager?: boolean;
  /** A framework fetches it by its class. */
  resolvable?: boolean;
  /** An argument that is written in place, for one need alone. */
  isPrivate?: boolean;
  release?: Code;
  /** The name that it has in the spec in any case, such as its key in a map. */
  fixedName?: string;
  /** The lines of the comment that goes with it. */
  remarks?: readonly string[];
}

export interface OldNeed {
  /** As di-gen's graph names it: a member of a deps object is `deps.member`. */
  readonly name: string;
  readonly place: Place;
  type: OldType | undefined;
  /** It gets all of `providers`, in order. Otherwise it gets the one whose conditions hold, if there is any. */
  readonly many: boolean;
  /** It gets a function for each of them, under the provider's `fixedName`. */
  readonly isKeyed?: boolean;
  /** Its declaration lets it stay empty. */
  optional: boolean;
  /** It is fetched when some code runs, and not before its consumer is built. */
  readonly deferred?: boolean;
  providers: readonly OldProvider[];
  /** The token that it asks for, and then those that aliases lead on to. */
  tokens?: readonly { readonly key: string; readonly label: string }[];
  /** It has no provider, and gets the name of what its transient is built for, as with `consumer()`. */
  readonly getsConsumer?: boolean;
  /** The old container passed something that the declared type does not admit. */
  misfits?: boolean;
  /** The old container left it empty on some side of the conditions, which its declaration does not admit. */
  mayLack?: boolean;
}

/** One side of a choice that is made at start-up. The condition is a function that gives a boolean. */
export interface Side {
  readonly condition: OldProvider;
  readonly holds: boolean;
}

export interface Hook {
  readonly phase: "start" | "stop";
  readonly type: Code;
  readonly method: string;
  /** What the method is given, if it insists on an argument. */
  readonly argument?: string;
}

/** A hook that is written out as a whole function. */
export interface WrittenHook {
  readonly phase: Hook["phase"];
  readonly code: Code;
}

export interface OldGraph {
  /** Those that are ever built, in the order of their registration. */
  readonly providers: readonly OldProvider[];
  /** What the app fetches. */
  readonly roots: readonly OldNeed[];
  readonly hooks: readonly (Hook | WrittenHook)[];
  /** Whether a class that is not registered is built all the same, anew for each use. */
  readonly buildsUnregistered: boolean;
  /** What was read, and a spec cannot do by itself. */
  readonly notes: readonly Note[];
  readonly unread: readonly Unread[];
}

/** Whether the two can never both be chosen. */
export function exclude(one: readonly Side[], other: readonly Side[]): boolean {
  return one.some((side) => other.some((rival) => rival.condition === side.condition && rival.holds !== side.holds));
}

/** Whether `side` is one of `sides`. */
export function isAmong(side: Side, sides: readonly Side[]): boolean {
  return sides.some(({ condition, holds }) => condition === side.condition && holds === side.holds);
}

/** Whether `others` hold wherever `sides` do. */
export function implies(sides: readonly Side[], others: readonly Side[]): boolean {
  return others.every((side) => isAmong(side, sides));
}

/** Whether one of these holds, however the conditions turn out. */
export function coverAll(paths: readonly (readonly Side[])[]): boolean {
  const condition = paths[0]?.[0]?.condition;
  if (!condition || paths.some((path) => path.length === 0)) return paths.length > 0;
  return [true, false].every((holds) =>
    coverAll(
      paths
        .filter((path) => !path.some((side) => side.condition === condition && side.holds !== holds))
        .map((path) => path.filter((side) => side.condition !== condition)),
    ),
  );
}

/** What tells one list of sides from another, for use in a key. */
export function keyOfSides(sides: readonly Side[]): string {
  return JSON.stringify(sides.map(({ condition, holds }) => [condition.place, holds]));
}

export function needsOf({ roots, providers }: Pick<OldGraph, "roots" | "providers">): OldNeed[] {
  return [...roots, ...providers.flatMap(({ needs }) => needs)];
}

/** Sets the lifetime, unless it is an input, which lives as long as what it is passed to. */
export function withLifetime(provider: OldProvider, lifetime: Lifetime): OldProvider {
  return provider.source.kind === "input" ? provider : Object.assign(provider, { lifetime });
}

export function conditionsOf({ providers }: OldGraph): Set<OldProvider> {
  return new Set(providers.flatMap(({ when }) => when.map(({ condition }) => condition)));
}

/** Whether its declaration asks for something, and the old container passed nothing. */
export function isUnmet(need: OldNeed): boolean {
  return need.providers.length === 0 && !need.getsConsumer && isRequired(need);
}

export function isRequired({ many, optional, type }: OldNeed): boolean {
  return !many && !optional && !type?.orEmpty.includes("undefined");
}

/** These providers and all that they lead to, conditions included. */
export function reachedFrom(starts: Iterable<OldProvider>): Set<OldProvider> {
  const reached = new Set(starts);
  for (const { needs, when } of reached) {
    for (const need of needs) for (const provider of need.providers) reached.add(provider);
    for (const { condition } of when) reached.add(condition);
  }
  return reached;
}

/** The providers that belong to a scope, or need something that does. By default, no singleton is drawn in. */
export function boundToScope(
  providers: readonly OldProvider[],
  isDrawnIn = ({ lifetime }: OldProvider) => lifetime !== "singleton",
): Set<OldProvider> {
  const consumers = new Map<OldProvider, OldProvider[]>(providers.map((provider) => [provider, []]));
  for (const consumer of providers)
    for (const need of consumer.needs) for (const provider of need.providers) consumers.get(provider)?.push(consumer);
  const bound = new Set(providers.filter(({ lifetime }) => lifetime === "scoped"));
  for (const provider of bound)
    for (const consumer of consumers.get(provider) ?? []) if (isDrawnIn(consumer)) bound.add(consumer);
  return bound;
}
