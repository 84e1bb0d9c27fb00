import {
  disposalError,
  DisposingOwner,
  type Failure,
  failureOf,
  noteFailure,
  passOutcome,
  unlink,
} from "./disposing-owner.js";

export class SyncOwner extends DisposingOwner {
  dispose(): void {
    const failures = close(this);
    if (failures !== undefined) throw disposalError(failures);
  }

  [Symbol.dispose](): void {
    this.dispose();
  }
}

/** Releases all that an owner holds, and returns the failures of its disposers if there are any. */
export function close(owner: DisposingOwner, failures?: Failure[]): Failure[] | undefined {
  unlink(owner);
  if (owner.$closed) return failures;
  owner.$closed = true;
  owner.$abort?.();
  while (owner.$child !== undefined) {
    passOutcome(owner, owner.$child);
    const earlier = failures?.length ?? 0;
    failures = close(owner.$child, failures);
    noteFailure(owner, failures, earlier);
  }
  owner.$sort?.(owner);
  for (let owned = owner.$owned; owned !== undefined; owned = owned.next) {
    try {
      owned.release(owned.instance as never);
    } catch (error) {
      owner.$outcome ??= { error };
      (failures ??= []).push(failureOf(owned, error));
    }
  }
  owner.$owned = undefined;
  return failures;
}

/** Undoes a failed start. The error that stopped it is the one to report, so those of the disposers are dropped. */
export function abandon(owner: DisposingOwner, error: unknown): unknown {
  owner.$outcome ??= { error };
  close(owner);
  return error;
}
