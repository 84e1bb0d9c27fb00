// This declares `Symbol.asyncDispose` for projects whose `lib` is older.
import type { Handle } from "../../owners/handles.js";

export interface ScopePoolOptions<Key> {
  /** How many scopes to keep. The one that has rested longest is closed first, and one that is at work never is. */
  readonly max?: number | undefined;
  /** How many milliseconds a scope is kept after its last work. */
  readonly idle?: number | undefined;
  /** Called when a scope that was closed for `max` or `idle` fails to dispose. The default logs the error. */
  readonly onDisposeError?: ((error: unknown, key: Key) => unknown) | undefined;
}

export interface ScopePool<Key, Scope> extends Pick<Handle, typeof Symbol.asyncDispose> {
  /** Runs `work` with the key's scope, which is opened if need be and stays open until the work has settled. */
  use<Result>(key: Key, work: (scope: Scope) => Result | PromiseLike<Result>): Promise<Result>;
  /** Closes the key's scope once its work has ended. Later work gets a new one. */
  evict(key: Key): Promise<void>;
  /** Refuses new work, and closes each scope once its work has ended. */
  dispose(): Promise<void>;
}
