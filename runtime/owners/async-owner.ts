import { Countdown } from "./countdown.js";
import {
  disposalError,
  DisposingOwner,
  type Failure,
  failureOf,
  noteFailure,
  passOutcome,
  unlink,
} from "./disposing-owner.js";
import { knownTo } from "./own.js";
import { close } from "./sync-owner.js";

/** A provider that is still starting. */
export interface Pending {
  readonly name: string;
  /** The providers that it is waiting for. */
  readonly awaited: ReadonlySet<unknown>;
}

export interface AsyncOwner {
  /** The providers that are still starting, each by the promise of its end. What they open must be released too. */
  $pending?: Map<Promise<void>, Pending>;
  $closing?: Promise<void> | undefined;
  /** The disposer or hook that it is waiting for. */
  $step?: string | undefined;
  /** What its first `dispose()` rejected with. */
  $failure?: Error;
}

export class AsyncOwner extends DisposingOwner {
  async dispose(): Promise<void> {
    const failures: Failure[] = [];
    await closeAsync(this, { failures });
    if (failures.length > 0) throw (this.$failure = disposalError(failures));
  }
}

/** One closing of an owner and its scopes. Without the two functions, it waits for as long as things take. */
export interface Closing {
  readonly failures: Failure[];
  /** Waits for a step that the closing itself has begun. */
  readonly waitForStep?: (step: unknown) => Promise<unknown>;
  /** Waits for work that was already under way, and tells whether it ended. */
  readonly waitForWork?: (work: Promise<unknown>) => Promise<boolean>;
}

/** The first caller gets the failures; later ones only wait. */
export function closeAsync(owner: AsyncOwner, closing: Closing): Promise<void> {
  owner.$closed = true;
  // A tick passes first, so that a disposer which calls dispose() finds the promise in place.
  owner.$closing ??= Promise.resolve().then(() => releaseInTurn(owner, closing));
  owner.$abort?.();
  return owner.$closing;
}

async function releaseInTurn(owner: AsyncOwner, closing: Closing): Promise<void> {
  for (let child = owner.$child; child; child = owner.$child) {
    passOutcome(owner, child);
    const earlier = closing.failures.length;
    if (!(child instanceof AsyncOwner)) close(child, closing.failures);
    else if (!child.$closing || !closing.waitForWork) await closeAsync(child, closing);
    // Its own closing is stuck, so this one releases the rest.
    else if (!(await closing.waitForWork(child.$closing))) await releaseInTurn(child, closing);
    noteFailure(owner, closing.failures, earlier);
    unlink(child);
  }
  if (owner.$pending?.size) {
    const pending = Promise.all(Array.from(owner.$pending.keys()));
    if (!closing.waitForWork) await pending;
    else if (!(await closing.waitForWork(pending))) releaseOnArrival(owner);
  }
  await releaseOwned(owner, closing);
}

/** Each is taken off the list first, since a late arrival may join the list, or another closing take it over. */
async function releaseOwned(owner: AsyncOwner, { failures, waitForStep }: Closing): Promise<void> {
  owner.$sort?.(owner);
  for (let owned = owner.$owned; owned; owned = owner.$owned) {
    owner.$owned = owned.next;
    owner.$holders = undefined;
    owner.$step = owned.name;
    try {
      const step = owned.release(owned.instance as never);
      await (waitForStep ? waitForStep(step) : step);
    } catch (error) {
      owner.$outcome ??= { error };
      failures.push(failureOf(owned, error));
    }
    owner.$step = undefined;
  }
  unlink(owner);
}

/** For the providers that a closing has stopped waiting for. Nobody is left to hear of their disposers' errors. */
function releaseOnArrival(owner: AsyncOwner): void {
  // One of them may hand back an instance that has been released by then.
  for (let around: DisposingOwner | undefined = owner; around; around = around.$parent) knownTo(around);
  const release = (): Promise<void> => releaseOwned(owner, { failures: [] });
  owner.$pending?.forEach((_, ended) => void ended.then(() => (owner.$closing = owner.$closing?.then(release))));
  owner.$pending?.clear();
}

/** How many milliseconds a failed start waits for what is under way. */
export const patience = 5000;

/** Undoes a failed start that may have providers under way. */
export async function abandonAsync(owner: AsyncOwner, error: unknown): Promise<never> {
  let countdown: Countdown | undefined;
  owner.$outcome ??= { error };
  const waitForWork = (work: Promise<unknown>) => (countdown ??= new Countdown(patience)).covers(work);
  await closeAsync(owner, { failures: [], waitForWork });
  countdown?.cancel();
  throw error;
}
