import { BaseOwner } from "./owner.js";

/** One thing to release, in a list that runs in the order of release. */
export interface Owned {
  readonly instance: unknown;
  readonly release: (instance: never) => unknown;
  next: Owned | undefined;
}

export interface DisposingOwner {
  $parent: DisposingOwner | undefined;
  $owned: Owned | undefined;
  /** The newest of the scopes that it must close. They are linked as siblings, so that one leaves in constant time. */
  $child: DisposingOwner | undefined;
  $older: DisposingOwner | undefined;
  $newer: DisposingOwner | undefined;
  /** The instances that a factory may hand back without having made them. */
  $known?: WeakSet<object>;
  /** What it owns of the providers that hold a thunk, last to be released first. */
  $holders?: { readonly provider: number; readonly owned: Owned }[];
}

/** An owner that has, or whose scopes have, something to release. */
export abstract class DisposingOwner extends BaseOwner {
  constructor(parent?: DisposingOwner) {
    super(parent);
    this.$owned = undefined;
    this.$child = undefined;
    this.$older = undefined;
    this.$newer = undefined;
  }
}

/** Makes the owners around a scope close it before they release anything. */
export function link(scope: DisposingOwner): void {
  for (let child = scope; child.$parent && !child.$newer && child.$parent.$child !== child; child = child.$parent) {
    child.$older = child.$parent.$child;
    if (child.$older) child.$older.$newer = child;
    child.$parent.$child = child;
  }
}

export function unlink(scope: DisposingOwner): void {
  const { $parent, $older, $newer } = scope;
  if ($newer) $newer.$older = $older;
  else if ($parent?.$child === scope) $parent.$child = $older;
  if ($older) $older.$newer = $newer;
  scope.$older = scope.$newer = undefined;
}

export function disposalError(errors: unknown[]): Error {
  return new AggregateError(errors, `${errors.length} of the disposers failed`);
}
