// For hooks typed `any`, of which only the call tells whether they are async. All stays sync until one gives a promise.

/** Runs the steps at once, but for those after one that gives a promise. */
export function inOrder(steps: readonly (() => unknown)[], from = 0): Promise<void> | undefined {
  for (let index = from; index < steps.length; index++) {
    const result = steps[index]?.();
    if (isPromised(result)) return Promise.resolve(result).then(() => inOrder(steps, index + 1));
  }
  return undefined;
}

/** Gives `failed` what the step throws or rejects with. */
export function catching(step: () => unknown, failed: (error: unknown) => unknown): unknown {
  try {
    const result = step();
    return isPromised(result) ? Promise.resolve(result).catch(failed) : undefined;
  } catch (error) {
    return failed(error);
  }
}

/** Has `await` on the container wait for the rest of its start. A caller who does not await has its roots at once. */
export function makeAwaitable(container: object, rest: Promise<void>): void {
  const ready = rest.then(() => {
    delete (container as { then?: unknown }).then;
    return container;
  });
  Object.defineProperty(container, "then", { value: ready.then.bind(ready), configurable: true });
}

function isPromised(result: unknown): result is PromiseLike<unknown> {
  return typeof (result as Partial<PromiseLike<unknown>> | null | undefined)?.then === "function";
}
