// Nest's five hooks on the instances that the spec has hooks for, and on all that these need. They keep the spec's
// order, one at a time, and run once even if a hook of the spec calls them too. Nest itself calls those of the rest.
import type { Turn } from "../../owners/turns.js";
import type { HeldContainer } from "./held-start.js";
import { warn } from "./internals.js";

const startHooks = ["onModuleInit", "onApplicationBootstrap"] as const;
const stopHooks = ["onModuleDestroy", "beforeApplicationShutdown", "onApplicationShutdown"] as const;
const hookNames = [...startHooks, ...stopHooks];
type HookName = (typeof hookNames)[number];

export function hooksOf(instance: unknown, names: readonly HookName[] = hookNames): HookName[] {
  return names.filter((name) => typeof (instance as Record<string, unknown> | undefined)?.[name] === "function");
}

export function hasStartHooks(instance: unknown): boolean {
  return hooksOf(instance, startHooks).length > 0;
}

/** One instance's hooks, each of which runs at its first call alone. */
class OnceOnly {
  private readonly results = new Map<HookName, unknown>();
  private readonly methods: ReadonlyMap<HookName, (...args: unknown[]) => unknown>;

  constructor(
    readonly name: string,
    private readonly instance: object,
  ) {
    const methods = instance as Record<HookName, () => unknown>;
    this.methods = new Map(hooksOf(instance).map((hook) => [hook, methods[hook]]));
  }

  call(hook: HookName, ...args: unknown[]): unknown {
    if (!this.results.has(hook)) {
      this.results.set(hook, undefined);
      const result = this.methods.get(hook)?.apply(this.instance, args);
      // A hook of the spec may drop the promise, which is waited for only after that hook.
      if (result instanceof Promise) result.catch(() => {});
      this.results.set(hook, result);
    }
    return this.results.get(hook);
  }

  /** Someone else calls these. */
  skip(hooks: readonly HookName[]): void {
    for (const hook of hooks) this.results.set(hook, undefined);
  }

  /** Whether the calls that a hook of the spec makes can be seen, which they cannot on a frozen instance. */
  get canWatch(): boolean {
    const isOpen = (hook: HookName) =>
      Object.getOwnPropertyDescriptor(this.instance, hook)?.configurable ?? Object.isExtensible(this.instance);
    return [...this.methods.keys()].every(isOpen);
  }

  /** Until the returned functions are called, `answer` gets each call of one of the hooks. */
  watch(answer: (hook: HookName, args: unknown[]) => unknown): (() => void)[] {
    return [...this.methods.keys()].map((hook) => shadow(this.instance, hook, (...args) => answer(hook, args)));
  }

  /** What a hook of the spec calls counts as the one call, or waits for Nest's moment. */
  callFromSpec(hook: HookName, args: unknown[]): unknown {
    return hook === "onApplicationBootstrap" || this.results.has(hook) ? Promise.resolve() : this.call(hook, ...args);
  }
}

/** Calls the restorers once the hook has ended. */
function restoringAfter(specHook: () => unknown, restorers: readonly (() => void)[]): unknown {
  const restore = () => restorers.forEach((each) => each());
  let result: unknown;
  try {
    result = specHook();
  } finally {
    if (!(result instanceof Promise)) restore();
  }
  return result instanceof Promise ? result.finally(restore) : result;
}

/** Gives an object a method of its own, until the returned function is called. */
function shadow(instance: object, name: string, method: (...args: unknown[]) => unknown): () => void {
  const own = Object.getOwnPropertyDescriptor(instance, name);
  Object.defineProperty(instance, name, { value: method, configurable: true, writable: true });
  return () => void (own ? Reflect.defineProperty(instance, name, own) : Reflect.deleteProperty(instance, name));
}

export interface Surroundings {
  all(): readonly { readonly name: string; readonly instance: object }[];
  /** The instances that an instance needs, directly or not, each after its own needs. */
  needsOf(instance: unknown): readonly { readonly name: string; readonly instance: object }[];
  /** Whether Nest has the instance from a module, and so calls its hooks itself. */
  isNests(instance: unknown): boolean;
}

export class OrderedHooks {
  /** Dependencies first. */
  private readonly ordered = new Map<unknown, OnceOnly>();
  private readonly turns: Turn[] = [];
  private readonly failures: unknown[] = [];

  constructor(
    private readonly container: HeldContainer,
    private readonly surroundings: Surroundings,
  ) {
    const withTurns = new Set(container.turns.map(({ instance }) => instance));
    for (const turn of container.turns) {
      const { name, instance } = turn;
      const needs = surroundings.needsOf(instance).filter((need) => !withTurns.has(need.instance));
      for (const need of needs)
        if (!this.has(need.instance)) this.turns.push(initTurn(this.add(need.name, need.instance)));
      if (!container.hasStarted) this.turns.push(turn);
      this.watch(turn);
      if (hooksOf(instance).length === 0) continue;
      const hooks = this.ordered.get(instance) ?? this.add(name, instance as object);
      this.share(turn, hooks);
      this.turns.push(initTurn(hooks));
    }
  }

  has(instance: unknown): boolean {
    return this.ordered.has(instance);
  }

  /** The spec's start hooks, with each `onModuleInit` after those of its own instance. */
  start(): Promise<void> {
    return this.container.start(this.turns);
  }

  async bootstrap(): Promise<void> {
    for (const hooks of this.ordered.values()) await hooks.call("onApplicationBootstrap");
  }

  /** As with `onStop`, one that fails keeps none of the others from running. `dispose` throws its error. */
  async stop(hook: (typeof stopHooks)[number], ...args: unknown[]): Promise<void> {
    for (const hooks of [...this.ordered.values()].reverse()) await this.attempt(() => hooks.call(hook, ...args));
  }

  async dispose(): Promise<void> {
    await this.attempt(() => this.container.app.dispose());
    const failures = this.failures.splice(0);
    if (failures.length === 1) throw failures[0];
    if (failures.length > 1) throw new AggregateError(failures, `${failures.length} steps of the shutdown failed`);
  }

  private async attempt(step: () => unknown): Promise<void> {
    try {
      await step();
    } catch (error) {
      this.failures.push(error);
    }
  }

  private add(name: string, instance: object): OnceOnly {
    const hooks = new OnceOnly(name, instance);
    if (this.surroundings.isNests(instance)) hooks.skip(hookNames);
    this.ordered.set(instance, hooks);
    return hooks;
  }

  /** A hook of the spec may call Nest's hooks on its own instance, and on any other that it is given. */
  private watch(turn: Turn): void {
    const { call } = turn;
    const watched: Turn["call"] = (hook, phase) => {
      const all = new Map<unknown, OnceOnly>();
      for (const { name, instance } of this.surroundings.all())
        if (!this.surroundings.isNests(instance)) all.set(instance, new OnceOnly(name, instance));
      for (const [instance, hooks] of this.ordered) all.set(instance, hooks);
      const restorers = [...all].flatMap(([instance, hooks]) => {
        if (!hooks.canWatch) return [];
        return hooks.watch((name, args) => {
          // Nest calls the hooks of any other instance, unless the spec starts it first.
          if (phase === "start" && name === "onModuleInit") this.ordered.set(instance, hooks);
          return this.has(instance) ? hooks.callFromSpec(name, args) : Promise.resolve();
        });
      });
      return restoringAfter(() => call(hook, phase), restorers);
    };
    Object.assign(turn, { call: watched });
  }

  /** Settles who calls which of the instance's hooks, given that those of the turn may call any. */
  private share(turn: Turn, hooks: OnceOnly): void {
    const { start, stop, name } = turn;
    const { canWatch } = hooks;
    if (start.length > 0 && (this.container.hasStarted || !canWatch)) hooks.skip(startHooks);
    if (canWatch) return;
    if (stop.length > 0) hooks.skip(stopHooks);
    warn(`${name} is frozen and the spec has a hook for it, so in that phase only the spec calls Nest's hooks on it.`);
  }
}

function initTurn(hooks: OnceOnly): Turn {
  const start = [() => hooks.call("onModuleInit")];
  return { name: hooks.name, instance: undefined, start, stop: [], call: (hook) => hook(undefined) };
}
