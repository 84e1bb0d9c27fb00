// This runs for each scope that opens. Comparing with `undefined` is measurably faster there than testing for truth.
import { assertOpen, BaseOwner } from "./owner.js";

/** One thing to release, in a list that runs in the order of release. */
export interface Owned {
  /** Its provider. A file of format 1 does not say. */
  readonly name: string | undefined;
  readonly instance: unknown;
  readonly release: (instance: never) => unknown;
  next: Owned | undefined;
}

/** An error of a disposer or an `onStop` hook, with the name of what threw it. */
export interface Failure {
  readonly name: string;
  readonly error: unknown;
}

/** What tells a provider from the others of its container. A file of format 1 numbers them. */
export type ProviderKey = string | number;

export interface DisposingOwner {
  $parent: DisposingOwner | undefined;
  $owned: Owned | undefined;
  /** The newest of the scopes that it must close. They are linked as siblings, so that one leaves in constant time. */
  $child?: DisposingOwner | undefined;
  $older: DisposingOwner | undefined;
  $newer: DisposingOwner | undefined;
  /** The instances that a factory may hand back without having made them. */
  $known?: WeakSet<object>;
  /** Puts its list in the order of release. Set once it owns something that may be out of that order. */
  $sort?: ((owner: DisposingOwner) => void) | undefined;
  /** In files of formats 1 and 2: what it owns of the providers that hold a thunk, last to be released first. */
  $holders?: { readonly provider: ProviderKey; readonly owned: Owned }[] | undefined;
  /** Its `AbortSignal`, once something has asked for it. `null` if it is to be aborted from the first. */
  $signal?: unknown;
  $abort?: () => void;
}

/** An owner that has, or whose scopes have, something to release. */
export abstract class DisposingOwner extends BaseOwner {
  constructor(parent?: DisposingOwner) {
    super(assertOpen(parent));
    this.$owned = undefined;
    this.$older = undefined;
    this.$newer = undefined;
  }
}

/** Makes the owners around a scope close it before they release anything. */
export function link(scope: DisposingOwner): void {
  const parent = scope.$parent;
  if (parent === undefined || scope.$newer !== undefined || parent.$child === scope) return;
  const older = parent.$child;
  parent.$child = scope;
  if (older !== undefined) {
    scope.$older = older;
    older.$newer = scope;
  } else if (parent.$parent !== undefined) {
    link(parent);
  }
}

export function unlink(scope: DisposingOwner): void {
  const { $parent, $older, $newer } = scope;
  if ($newer !== undefined) $newer.$older = $older;
  else if ($parent?.$child === scope) $parent.$child = $older;
  if ($older !== undefined) $older.$newer = $newer;
  scope.$older = scope.$newer = undefined;
}

/** A scope that is still open when an owner around it closes ends as that owner does. */
export function passOutcome(owner: DisposingOwner, scope: DisposingOwner): void {
  if (!scope.$closed) scope.$outcome ??= owner.$outcome ?? scope.$cutShort?.();
}

/** Tells the generators that are still to be released of the failure at that index, if a scope has added one. */
export function noteFailure(owner: DisposingOwner, failures: readonly Failure[] | undefined, index: number): void {
  const failure = failures?.[index];
  if (failure !== undefined) owner.$outcome ??= { error: failure.error };
}

export function failureOf({ name, instance }: Owned, error: unknown): Failure {
  return { name: name ?? (Object(instance) as Partial<object>).constructor?.name ?? "an instance", error };
}

export function disposalError(failures: readonly Failure[]): Error {
  const names = Array.from(new Set(failures.map(({ name }) => name)));
  const errors = failures.map(({ error }) => error);
  return new AggregateError(errors, `${errors.length} of the disposers failed: ${names.join(", ")}`);
}
