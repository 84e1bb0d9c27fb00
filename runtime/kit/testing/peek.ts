import { DIError } from "../../errors.js";
import type { Peekable } from "../../owners/peeking.js";

/** What a need gets for the replacement key, in a test container or scope: the provider, its replacement or its mock. */
export function peek<Providers, Key extends keyof Providers & string>(
  owner: Peekable<Providers>,
  key: Key,
): Providers[Key] {
  if (!owner.$peek)
    throw new DIError(
      "peek takes a container from .testing(), or one of its scopes. If this is one, run di-gen again.",
    );
  return owner.$peek(key) as Providers[Key];
}
