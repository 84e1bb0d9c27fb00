import { CircularDependencyError } from "../errors.js";
import { assertOpen, type BaseOwner } from "./owner.js";

/** Builds at the first call that succeeds, and returns that instance from then on. */
export function lazy<T>(owner: BaseOwner, name: string, build: () => T): () => T {
  const buildOnce = guarded(owner, name, build);
  let built: { readonly instance: T } | undefined;
  return () => (built ??= { instance: buildOnce() }).instance;
}

/** Builds at each call, but not inside its own construction. */
export function guarded<T>(owner: BaseOwner, name: string, build: () => T): () => T {
  let building = false;
  return () => {
    if (building) throw loopError(name);
    assertOpen(owner);
    building = true;
    try {
      return build();
    } finally {
      building = false;
    }
  };
}

export function loopError(name: string): Error {
  return new CircularDependencyError(
    `${name} was asked for while it was being built. Call the thunk that leads to it after construction.`,
  );
}
