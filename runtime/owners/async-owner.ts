import { disposalError, DisposingOwner, unlink } from "./disposing-owner.js";
import { close } from "./sync-owner.js";

export interface AsyncOwner {
  /** The providers that are still starting. What they open must be released too. */
  $pending?: Set<Promise<void>>;
  $closing?: Promise<void>;
}

export class AsyncOwner extends DisposingOwner {
  async dispose(): Promise<void> {
    const errors: unknown[] = [];
    await closeAsync(this, errors);
    if (errors.length > 0) throw disposalError(errors);
  }
}

/** The first caller gets the errors; later ones only wait. */
export function closeAsync(owner: AsyncOwner, errors: unknown[]): Promise<void> {
  owner.$closed = true;
  // A tick passes first, so that a disposer which calls dispose() finds the promise in place.
  return (owner.$closing ??= Promise.resolve().then(() => releaseInTurn(owner, errors)));
}

async function releaseInTurn(owner: AsyncOwner, errors: unknown[]): Promise<void> {
  for (let child = owner.$child; child; child = owner.$child) {
    if (child instanceof AsyncOwner) await closeAsync(child, errors);
    else close(child, errors);
    unlink(child);
  }
  if (owner.$pending) await Promise.all(Array.from(owner.$pending));
  for (let owned = owner.$owned; owned; owned = owned.next) {
    try {
      await owned.release(owned.instance as never);
    } catch (error) {
      errors.push(error);
    }
  }
  owner.$owned = undefined;
  unlink(owner);
}

/** Undoes a failed start that may have providers under way. */
export async function abandonAsync(owner: AsyncOwner, error: unknown): Promise<never> {
  await closeAsync(owner, []);
  throw error;
}
