import { DIError } from "../../errors.js";
import type { Closable } from "../../outcomes.js";
import { Pool } from "./pool.js";
import type { ScopePool, ScopePoolOptions } from "./types.js";

export type { ScopePool, ScopePoolOptions };

/** Keeps one scope for each key, such as a tenant. Keys are compared as those of a `Map` are. */
export function scopePool<Key, Scope extends Closable>(
  open: (key: Key) => Scope | PromiseLike<Scope>,
  options: ScopePoolOptions<Key> = {},
): ScopePool<Key, Scope> {
  const { max = Infinity, idle = Infinity } = options;
  if (typeof open !== "function")
    throw new DIError("scopePool needs a function, as in scopePool((tenant) => app.createTenantScope({ tenant }))");
  if (!(max >= 1 && Math.floor(max) === max))
    throw new DIError(`The max of a pool must be a whole number above 0, but is ${max}`);
  if (!(typeof idle === "number" && idle >= 0))
    throw new DIError(`The idle time of a pool must be zero or more milliseconds, but is ${idle}`);
  const pool = new Pool(open, { ...options, max, idle });
  const dispose = () => pool.dispose();
  return {
    use: (key, work) => pool.use(key, work),
    evict: (key) => pool.evict(key),
    dispose,
    [Symbol.asyncDispose]: dispose,
  };
}
