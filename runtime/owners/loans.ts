// A function may hand on a part of something that it was only lent, such as an element of an input. No owner releases that.
import type { DisposingOwner } from "./disposing-owner.js";
import { adoptAs, isObject, type Order } from "./own.js";
import type { Uninferred } from "./properties.js";

/** The parts that each whole had at one moment. */
type PartsByWhole = Map<object, readonly object[]>;

/** For each owner: its wholes, with the parts that they had when it got them. */
const lentWholes = /* @__PURE__ */ new WeakMap<DisposingOwner, PartsByWhole>();

/** What an owner and those around it have been lent, as it was just before a function was called. */
export interface Loans {
  readonly owner: DisposingOwner;
  readonly before: PartsByWhole;
}

/** Marks something whose parts `adoptUnlessLent` must leave alone. */
export function lendParts<T>(owner: DisposingOwner, whole: T): T {
  if (!isObject(whole)) return whole;
  let wholes = lentWholes.get(owner);
  if (!wholes) lentWholes.set(owner, (wholes = new Map<object, readonly object[]>()));
  wholes.set(whole, partsWithin(whole));
  return whole;
}

export function loansOf(owner: DisposingOwner): Loans {
  const before: PartsByWhole = new Map();
  forEachWhole(owner, (_, whole) => before.set(whole, partsWithin(whole)));
  return { owner, before };
}

/**
 * `adoptAs`, unless the instance was a part of something lent before the call and still is. What the function has put
 * into a registry, or taken out of a pool, is its own.
 */
export function adoptUnlessLent<T>(
  { owner, before }: Loans,
  name: string,
  instance: T,
  release: (instance: Uninferred<T>) => unknown,
  order?: Order,
): T {
  const isAmong = (parts: readonly unknown[]): boolean => parts.indexOf(instance) >= 0;
  let isLent = false;
  // A whole that was first needed during the call has no entry in `before`.
  forEachWhole(
    owner,
    (first, whole) => (isLent ||= isAmong(before.get(whole) ?? first) && isAmong(partsWithin(whole))),
  );
  return isLent ? instance : adoptAs(owner, name, instance, release, order);
}

function forEachWhole(owner: DisposingOwner, visit: (parts: readonly object[], whole: object) => unknown): void {
  for (let around: DisposingOwner | undefined = owner; around; around = around.$parent)
    lentWholes.get(around)?.forEach(visit);
}

/** The members or elements of the whole, and those of the collections and plain objects among them. No getter is called. */
function partsWithin(whole: object): object[] {
  const parts: object[] = [];
  const opened = new Set([whole]);
  const add = (part: unknown): void => {
    if (!isObject(part)) return;
    parts.push(part);
    if (isCollection(part) || isPlainObject(part)) opened.add(part);
  };
  opened.forEach((each) => {
    if (!isCollection(each)) {
      for (const key of Reflect.ownKeys(each)) add(Object.getOwnPropertyDescriptor(each, key)?.value);
      return;
    }
    each.forEach((element, key) => {
      add(element);
      if (key !== element) add(key);
    });
  });
  return parts;
}

/** The tag also tells the sets and maps of another realm, such as a test runner's sandbox. */
function isCollection(part: object): part is { forEach(visit: (element: unknown, key: unknown) => void): void } {
  const tag = (part as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag];
  return Array.isArray(part) || ((tag === "Set" || tag === "Map") && "forEach" in part);
}

function isPlainObject(part: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(part);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
