import { disposalError, DisposingOwner, unlink } from "./disposing-owner.js";

export class SyncOwner extends DisposingOwner {
  dispose(): void {
    const errors = close(this);
    if (errors !== undefined) throw disposalError(errors);
  }

  [Symbol.dispose](): void {
    this.dispose();
  }
}

/** Releases all that an owner holds, and returns the errors of its disposers if there are any. */
export function close(owner: DisposingOwner, errors?: unknown[]): unknown[] | undefined {
  unlink(owner);
  if (owner.$closed) return errors;
  owner.$closed = true;
  while (owner.$child !== undefined) errors = close(owner.$child, errors);
  for (let owned = owner.$owned; owned !== undefined; owned = owned.next) {
    try {
      owned.release(owned.instance as never);
    } catch (error) {
      (errors ??= []).push(error);
    }
  }
  owner.$owned = undefined;
  return errors;
}

/** Undoes a failed start. The error that stopped it is the one to report, so those of the disposers are dropped. */
export function abandon(owner: DisposingOwner, error: unknown): unknown {
  close(owner);
  return error;
}
