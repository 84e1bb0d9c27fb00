// Tells a scope how the work in it went. Only `$` members are used, so an owner may come from any copy of the runtime.
import { DIError, ScopeError } from "./errors.js";
import type { AsyncOwner } from "./owners/async-owner.js";
import type { Outcome } from "./owners/handles.js";
import type { BaseOwner } from "./owners/owner.js";

export interface Closable {
  dispose(): void | Promise<void>;
}

/**
 * Runs `work` with the scope, closes the scope, and gives the work's result or error. If the work fails, `yield` gives
 * `{ error }` in the scope's generator providers.
 */
export async function within<S extends Closable, Result>(
  opened: S | PromiseLike<S>,
  work: (scope: S) => Result | PromiseLike<Result>,
): Promise<Result> {
  const scope = isClosable(opened) ? opened : await opened;
  if (!isClosable(scope)) throw new DIError("within needs an open scope, as in within(app.createRequestScope(), work)");
  beginWork(scope);
  let result: Result;
  try {
    result = await work(scope);
  } catch (error) {
    try {
      await closeWith(scope, { error });
    } catch {
      // The work's error is the one to report.
    }
    throw error;
  }
  await closeWith(scope, undefined);
  // The scope was closed under the work, and its transactions were rolled back.
  const outcome = outcomeOf(scope);
  if (outcome) throw outcome.error;
  return result;
}

/** If an owner around the scope closes it before `closeWith` does, its outcome is a failure: half the work must not commit. */
export function beginWork(scope: Closable): void {
  const owner = ownerOf(scope);
  if (owner) owner.$cutShort = cutShort;
}

/** Disposes the scope, which may be any object with a `dispose`. */
export function closeWith(scope: Closable, outcome: Outcome): void | Promise<void> {
  const owner = ownerOf(scope);
  if (owner && !owner.$closed) owner.$outcome ??= outcome;
  return scope.dispose();
}

/** Disposes a container, and rejects if that fails, also where another caller's `dispose()` came first. */
export async function howClosingWent(container: Closable): Promise<void> {
  await container.dispose();
  const failure = ownerOf(container)?.$failure;
  if (failure) throw failure;
}

/** What the generators of a closed scope were told. */
export function outcomeOf(scope: Closable): Outcome {
  return ownerOf(scope)?.$outcome;
}

/** Whether the scope, or an owner around it, has begun to close. */
export function hasClosed(scope: Closable): boolean {
  let around: BaseOwner | undefined = ownerOf(scope);
  while (around && !around.$closed) around = around.$parent;
  return around !== undefined;
}

/** Whether closing the scope commits or rolls back. */
export function isUnitOfWork(scope: Closable): boolean {
  return ownerOf(scope)?.$isUnitOfWork === true;
}

export function isClosable(value: unknown): value is Closable {
  return typeof (value as Partial<Closable> | null | undefined)?.dispose === "function";
}

function cutShort(): Outcome {
  return { error: new ScopeError("The scope was closed before its work had ended") };
}

function ownerOf(scope: Closable): AsyncOwner | undefined {
  return "$closed" in scope ? (scope as AsyncOwner) : undefined;
}
