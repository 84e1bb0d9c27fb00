// Owners, levels, nodes and what their needs get. They refer to each other, so they stand in one file.
import type { Diagnostic, Place } from "../../diagnostics/diagnostic.js";
import type { Code } from "./code.js";
import type { GroupEntry, KeyFunction, Provider } from "./entries.js";
import type { Argument, CollectionKind, Need } from "./needs.js";
import type { Guard, Sides } from "./sides.js";
import type { Lifetime, Release, Source } from "./sources.js";
import type { TypeRef } from "./types.js";

/** The container, or a scope. */
export interface Scope {
  readonly id: number;
  readonly name: string;
  readonly place: Place;
  readonly parent: Scope | undefined;
  readonly children: Scope[];
  roots: readonly Need[];
  readonly inputs: Input[];
  /** One per root, once matched. */
  supplies: readonly Supply[];
  /** What it builds unasked: the conditions of its `when`s, then its eager providers in the order of the spec. */
  eager: readonly Supply[];
  /** What `resolve` hands out beside the roots. */
  resolvable: readonly Resolvable[];
  /** To what its roots get, then to what is resolvable, what is eager and its hooks. */
  edges: readonly Edge[];
}

export interface Resolvable {
  /** The class, as a value. */
  readonly value: Code;
  readonly supply: Supply;
}

/** The container, a scope or an exposing group: a set of providers that see each other first. */
export interface Level {
  readonly id: number;
  readonly scope: Scope;
  readonly parent: Level | undefined;
  readonly group: GroupEntry | undefined;
}

export interface Input extends Argument {
  readonly place: Place;
}

/** A provider as one owner builds it. */
export interface Node {
  readonly key: string;
  readonly source: Source;
  /** Unset for an unlisted class. */
  readonly provider: Provider | undefined;
  /** Tells a consumer from its candidates. A decorator shares it with what it wraps. */
  readonly identity: string;
  readonly name: string | undefined;
  readonly lifetime: Lifetime;
  readonly owner: Scope;
  /** The level that it is listed in. */
  readonly home: Level;
  /** The labels of the groups that list it, outermost first. */
  readonly groups?: readonly string[] | undefined;
  /** The other levels that list it, through a group that is included more than once. */
  otherHomes?: Set<Level>;
  /** For a decorator: what it wraps, the need that takes it, and the decorator's position in the spec. */
  readonly wraps?: { readonly node: Node; readonly need: Need; readonly order: number };
  /** Set if a factory builds it from these arguments. */
  readonly args?: readonly Argument[] | undefined;
  /** The name that `consumer()` gives it. */
  readonly builtFor?: string | undefined;
  /** The sides that its needs are matched for. It is built on no other. */
  sides: Sides<Node>;
  /** Its position among the nodes that a root leads to, or -1. */
  index: number;
  reachedBy?: Edge;
  /** One per need of its source, once matched. */
  supplies: readonly Supply[];
  edges: readonly Edge[];
}

export type Consumer = Node | Scope;

export type Rule =
  "with" | "name" | "type" | "collection" | "autowire" | "decorated" | "eager" | "hook" | "condition" | "resolvable";

/** What a need gets. */
export type Supply = { readonly need: Need } & (
  | NodeSupply
  | { readonly kind: "absent" }
  /** The `AbortSignal` of the consumer's owner. */
  | { readonly kind: "signal" }
  /** A consumer's name or a class, written in place. `label` is how the graph shows it. */
  | { readonly kind: "literal"; readonly rule: "consumer" | "class"; readonly label: string; readonly code: Code }
  /** One thing or another, as the node of a `when`'s function has decided. */
  | { readonly kind: "choice"; readonly condition: NodeSupply; readonly ifTrue: Supply; readonly ifFalse: Supply }
  /** The side of a choice on which a member, an eager provider, a hook or a resolvable class is not listed. */
  | { readonly kind: "omitted" }
  | { readonly kind: "argument"; readonly argument: Argument }
  | { readonly kind: "collection"; readonly as: CollectionKind; readonly items: readonly Item[] }
  | { readonly kind: "thunk"; readonly async: boolean; readonly inner: Supply }
  | { readonly kind: "promise"; readonly inner: Supply }
  | { readonly kind: "factory"; readonly async: boolean; readonly args: readonly Argument[]; readonly inner: Supply }
  | { readonly kind: "opener"; readonly async: boolean; readonly closesSync: boolean; readonly scope: Scope }
  | {
      readonly kind: "member";
      readonly inner: Supply;
      readonly key: string;
      readonly isMethod: boolean;
      readonly isIndexed?: boolean | undefined;
    }
  | { readonly kind: "object"; readonly members: readonly Supply[]; readonly isPartial?: boolean | undefined }
  | { readonly kind: "missing"; readonly failure: Failure }
);

interface NodeSupply {
  readonly kind: "node";
  readonly need: Need;
  readonly node: Node;
  readonly rule: Rule;
  readonly asked: TypeRef;
}

export type SupplyOf<Kind extends Supply["kind"]> = Extract<Supply, { kind: Kind }>;

export interface Item {
  readonly key: string | number;
  /** Set if its key in a map is read from the instance instead. */
  readonly keyedBy?: KeyFunction | undefined;
  /** Whether it gives an array, each of whose elements is a member. */
  readonly isSpread?: boolean | undefined;
  readonly supply: Supply;
}

export interface Failure {
  /** Failures with the same cause are reported once. */
  readonly cause: string;
  /** Whether it only means that nothing is there, which an optional need can live with. */
  readonly lacking: boolean;
  /** Whether what would mend it would serve that need too. */
  readonly feeds?: (need: Need) => boolean;
  /** Whether needs share it by their name, which they may have by chance. */
  readonly isByName?: boolean;
  /** Deferred, since near misses are costly and many failures are dropped. */
  readonly explain: () => Diagnostic;
}

export interface Edge {
  readonly from: Consumer;
  readonly to: Node;
  readonly supply: SupplyOf<"node">;
  /** The parameter or root that the edge is part of. */
  readonly need: Need;
  /** The thunks, promises and factories that it passes through, outermost first. Empty for a plain need. */
  readonly through: readonly Deferral[];
  /** The sides of the choices that it lies on, outermost first. */
  readonly guards: readonly Guard<Node>[];
}

export type Deferral = SupplyOf<"thunk" | "promise" | "factory">;

/** An `onStart` or `onStop` of the container. */
export interface Hook {
  readonly phase: "start" | "stop";
  /** Calls the function, as a factory would: its one argument is the instance. */
  readonly node: Node;
  /** That node, inside a choice if the hook is listed in a `when`. */
  readonly supply: Supply;
  readonly async: boolean;
  /** The nodes whose instances it is called for. Unset if it has no parameter, and so is called once. */
  readonly targets: readonly Node[] | undefined;
  /** For a target: the decorators of the same instance that get the call instead, if start-up has built one. */
  readonly wrappers: ReadonlyMap<Node, readonly Node[]>;
  /** The decorators that pass its call on, if a function may hand on an instance, which only the run can then tell. */
  readonly forwarders: readonly Node[];
}

/** Whether the edge is one that its owner follows by itself, once, rather than for a root or a parameter. */
export function isUnasked({ from, need }: Edge): boolean {
  return !isNode(from) && need.role === "unasked";
}

export function isNode(consumer: Consumer): consumer is Node {
  return "source" in consumer;
}

/** Whether it is the function of a `when`. */
export function isCondition(consumer: Consumer): boolean {
  return isNode(consumer) && consumer.provider?.isCondition === true;
}

export function ownerOf(consumer: Consumer): Scope {
  return isNode(consumer) ? consumer.owner : consumer;
}

/** The node inside all of its decorators. */
export function undecorated(node: Node): Node {
  let inner = node;
  while (inner.wraps) inner = inner.wraps.node;
  return inner;
}

/** For a decorator: how it gets what it wraps. */
export function wrappedSupplyOf({ wraps, edges }: Node): SupplyOf<"node"> | undefined {
  return wraps && edges.find(({ to, supply }) => to === wraps.node && supply.rule === "decorated")?.supply;
}

/** Whether `inner` is `outer` or a scope inside it. */
export function isWithin(inner: Scope, outer: Scope): boolean {
  let scope: Scope | undefined = inner;
  while (scope && scope !== outer) scope = scope.parent;
  return scope !== undefined;
}

export function isEager(edge: Edge): boolean {
  return edge.through.length === 0;
}

/** Whether the edge's target has to be under way before its consumer is built. A promise starts what it gives. */
export function isBinding({ through }: Edge): boolean {
  return through.every(({ kind }) => kind === "promise");
}

export function isAsyncDeferral(deferral: Deferral): boolean {
  return deferral.kind === "promise" || deferral.async;
}

/** How the owner releases the node's instances. A generator releases its own, and a factory's caller owns its result. */
export function releaseOf({ source, provider, args }: Node): Release | undefined {
  const { kind } = source.construction;
  if (args || (kind !== "new" && kind !== "call")) return undefined;
  return provider?.disposeWith === false ? undefined : (provider?.disposeWith ?? source.release);
}

export function isDisposable(node: Node): boolean {
  return node.source.construction.kind === "generator" || releaseOf(node) !== undefined;
}

export function isReleasedAsync(node: Node): boolean {
  return node.source.construction.kind === "generator" ? node.source.async : releaseOf(node)?.async === true;
}

export function describeScope(scope: Scope): string {
  return scope.parent ? `the ${scope.name} scope` : scope.name;
}

export function describeLevel({ group, scope }: Level): string {
  return group?.label ?? describeScope(scope);
}

/** The level, if it is a group, and the groups around it up to their scope. */
export function groupsAround(home: Level): Level[] {
  const groups: Level[] = [];
  for (let level: Level | undefined = home; level?.group; level = level.parent) groups.push(level);
  return groups;
}
