import type { Uninferred } from "./properties.js";

/** An `onStart` or `onStop`, with all but its first parameter filled in. */
export type Hook<T> = (instance: T) => unknown;

/** One instance's part in the start phase, and in the stop phase if it gets through the first. */
export interface Turn {
  readonly name: string;
  readonly instance: unknown;
  readonly start: readonly Hook<unknown>[];
  /** In the order in which they are called. */
  readonly stop: readonly Hook<unknown>[];
  readonly call: (hook: Hook<unknown>, phase: "start" | "stop") => unknown;
  /** Set for a turn that calls nothing, and only says that a call of the hook on `instance` reaches `inner` too. */
  readonly forwards?: { readonly hook: unknown; readonly inner: unknown };
}

/** The turns of one provider. A transient may have many instances, and a provider that is not built has none. */
export function turnsOf<T>(
  name: string,
  instances: readonly (T | null | undefined)[],
  hooks: { readonly start?: readonly Hook<Uninferred<T>>[]; readonly stop?: readonly Hook<Uninferred<T>>[] },
): Turn[] {
  const { start = [], stop = [] } = hooks as Partial<Turn>;
  return instances
    .filter((instance) => instance !== undefined && instance !== null)
    .map((instance) => ({ name, instance, start, stop, call: (hook) => hook(instance) }));
}

/** Says which instance each of a decorator's instances wraps, for a hook whose call it passes on. */
export function forwarding(hook: unknown, decorators: readonly unknown[], wrapped: readonly unknown[]): Turn[] {
  return turnsOf("", decorators, {})
    .map((turn, index) => ({ ...turn, forwards: { hook, inner: wrapped[index] } }))
    .filter(({ instance, forwards }) => instance !== forwards.inner);
}

/** Two providers may give one object, bare or inside decorators, for which each hook is still called once. */
export function distinctTurns(groups: readonly (readonly Turn[])[]): Turn[] {
  const turns: Turn[] = [];
  const byHook = new Map<unknown, { inners: Map<unknown, unknown>; wrapped: Set<unknown>; called: Set<unknown> }>();
  const stateOf = (hook: unknown) => {
    const state = byHook.get(hook) ?? { inners: new Map(), wrapped: new Set(), called: new Set() };
    byHook.set(hook, state);
    return state;
  };
  groups.forEach((group) =>
    group.forEach((turn) => {
      if (!turn.forwards) return void turns.push(turn);
      const { hook, inner } = turn.forwards;
      stateOf(hook).inners.set(turn.instance, inner);
      stateOf(hook).wrapped.add(inner);
    }),
  );
  return turns.map((turn) => {
    const isNew = (hook: Hook<unknown>): boolean => {
      const { inners, wrapped, called } = stateOf(hook);
      // Equal numbers or strings are not one instance.
      if (Object(turn.instance) !== turn.instance) return true;
      if (wrapped.has(turn.instance)) return false;
      let innermost = turn.instance;
      for (let steps = inners.size; steps > 0 && inners.has(innermost); steps--) innermost = inners.get(innermost);
      return !called.has(innermost) && called.add(innermost).has(innermost);
    };
    return { ...turn, start: turn.start.filter(isNew), stop: turn.stop.filter(isNew) };
  });
}
