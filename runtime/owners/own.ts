import { type DisposingOwner, link, type Owned, type ProviderKey } from "./disposing-owner.js";
import type { Uninferred } from "./properties.js";

/** What gives an instance its place in the order of release, where being the newest does not. */
export type Order = Enrol | ListedOrder;

/** Is called once the instance is at the head of its owner's list. */
export type Enrol = (owner: DisposingOwner, owned: Owned) => void;

/**
 * The order in files of formats 1 and 2: a provider's own key, if it holds thunks, and the keys of the providers that
 * reach it through one.
 */
export interface ListedOrder {
  readonly provider?: ProviderKey;
  readonly outlasts?: readonly ProviderKey[];
}

/** Has the owner release a new instance when it closes. */
export function ownAs<T>(
  owner: DisposingOwner,
  name: string | undefined,
  instance: T,
  release: (instance: Uninferred<T>) => unknown,
  order?: Order,
): T {
  const owned: Owned = { name, instance, release, next: owner.$owned };
  if (typeof order === "object") insertInOrder(owner, owned, order);
  else owner.$owned = owned;
  if (typeof order === "function") order(owner, owned);
  if (owner.$known !== undefined) borrow(owner, instance);
  link(owner);
  return instance;
}

function insertInOrder(owner: DisposingOwner, owned: Owned, { provider, outlasts }: ListedOrder): void {
  const holders = (owner.$holders ??= []);
  const index = outlasts ? holders.findIndex((holder) => outlasts.indexOf(holder.provider) >= 0) : -1;
  const last = holders[index]?.owned;
  if (last) {
    owned.next = last.next;
    last.next = owned;
  } else {
    owner.$owned = owned;
  }
  if (provider !== undefined) holders.splice(last ? index : holders.length, 0, { provider, owned });
}

/** `ownAs` for the result of a function, which may be an instance that it was given. */
export function adoptAs<T>(
  owner: DisposingOwner,
  name: string | undefined,
  instance: T,
  release: (instance: Uninferred<T>) => unknown,
  order?: Order,
): T {
  // Equal numbers or strings are not one instance.
  if (isObject(instance)) {
    for (let around: DisposingOwner | undefined = owner; around; around = around.$parent) {
      if (knownTo(around).has(instance)) return instance;
    }
  }
  return ownAs(owner, name, instance, release, order);
}

/** Marks an instance that `adoptAs` must leave alone. */
export function borrow<T>(owner: DisposingOwner, instance: T): T {
  if (isObject(instance)) knownTo(owner).add(instance);
  return instance;
}

export function knownTo(owner: DisposingOwner): WeakSet<object> {
  if (!owner.$known) {
    owner.$known = new WeakSet();
    for (let owned = owner.$owned; owned; owned = owned.next) borrow(owner, owned.instance);
  }
  return owner.$known;
}

export function isObject(instance: unknown): instance is object {
  return Object(instance) === instance;
}
