// What a thunk builds can be newer than what holds the thunk, and must still outlast it. So an owner with such
// instances sorts its list when it closes, by a table of what leads to what.
import type { DisposingOwner, Owned } from "./disposing-owner.js";
import type { Enrol } from "./own.js";

/** By provider: the providers that it needs at once, and those that it can ask for later. The table has no loop. */
export type OrderTable = Readonly<Record<string, OrderRow>>;

export interface OrderRow {
  readonly needs?: readonly string[];
  readonly later?: readonly string[];
}

interface Enrolled extends Owned {
  provider?: string;
}

/** Gives, for a provider of the table, the order to own its instances with. */
export function releaseOrder(table: OrderTable): (provider: string) => Enrol {
  const sortOwned = (owner: DisposingOwner): void => sortByTable(owner, table);
  return (provider) => (owner, owned: Enrolled) => {
    owned.provider = provider;
    // The oldest instance of an owner is in its place already.
    if (owned.next !== undefined) owner.$sort = sortOwned;
  };
}

/** A barrier opens when all that it waits for has passed. It then lets its instances and the next barriers go. */
interface Barrier {
  waits: number;
  readonly next: Barrier[];
  /** Their positions in the owner's list. */
  readonly instances: number[];
}

interface Barriers {
  /** Waits for the instances that lead to the provider by way of a thunk. */
  readonly turn: Barrier;
  /** Waits for the provider's own instances, and for all that lead to it, at once or later. */
  readonly done: Barrier;
}

/** The next to be released is always the newest instance whose turn has come. */
function sortByTable(owner: DisposingOwner, table: OrderTable): void {
  const newestFirst: Enrolled[] = [];
  const ready: number[] = [];
  const byProvider = new Map<string, Barriers>();
  const barriersOf = (provider: string): Barriers => {
    let barriers = byProvider.get(provider);
    if (!barriers) byProvider.set(provider, (barriers = { turn: newBarrier(), done: newBarrier() }));
    return barriers;
  };

  for (let owned: Enrolled | undefined = owner.$owned; owned; owned = owned.next) {
    const barriers = owned.provider === undefined ? undefined : barriersOf(owned.provider);
    (barriers ? barriers.turn.instances : ready).push(newestFirst.push(owned) - 1);
    if (barriers) barriers.done.waits++;
  }
  byProvider.forEach(({ turn, done }, provider) => {
    const join = (target: string, before: Barrier): void => {
      const barriers = barriersOf(target);
      chainBarriers(before, barriers.turn);
      chainBarriers(done, barriers.done);
    };
    table[provider]?.needs?.forEach((target) => join(target, turn));
    table[provider]?.later?.forEach((target) => join(target, done));
  });
  byProvider.forEach(({ turn, done }) => {
    passBarrier(turn, ready);
    passBarrier(done, ready);
  });

  let last: Owned | undefined;
  while (ready.length > 0) {
    const owned = newestFirst[takeLeast(ready)] as Enrolled;
    owned.next = undefined;
    if (last) last.next = owned;
    else owner.$owned = owned;
    last = owned;
    if (owned.provider !== undefined) passBarrier(barriersOf(owned.provider).done, ready);
  }
}

/** It waits for one pass more than it has reasons to, so that none opens before all are chained. */
function newBarrier(): Barrier {
  return { waits: 1, next: [], instances: [] };
}

function chainBarriers(first: Barrier, second: Barrier): void {
  first.next.push(second);
  second.waits++;
}

/** With a stack of its own, since a chain of providers can be deeper than the call stack. */
function passBarrier(first: Barrier, ready: number[]): void {
  const passed = [first];
  for (let barrier = passed.pop(); barrier; barrier = passed.pop()) {
    if (--barrier.waits > 0) continue;
    for (const position of barrier.instances) addToHeap(ready, position);
    for (const next of barrier.next) passed.push(next);
  }
}

/** `heap` is a binary heap with the least number first, as an ascending array is. */
function addToHeap(heap: number[], value: number): void {
  let at = heap.length;
  for (let above = (at - 1) >> 1; at > 0 && (heap[above] as number) > value; above = (at - 1) >> 1) {
    heap[at] = heap[above] as number;
    at = above;
  }
  heap[at] = value;
}

function takeLeast(heap: number[]): number {
  const least = heap[0] as number;
  const value = heap.pop() as number;
  let at = 0;
  for (let below = 1; below < heap.length; below = 2 * at + 1) {
    if (below + 1 < heap.length && (heap[below + 1] as number) < (heap[below] as number)) below++;
    if (value < (heap[below] as number)) break;
    heap[at] = heap[below] as number;
    at = below;
  }
  if (heap.length > 0) heap[at] = value;
  return least;
}
