// The start and stop phases of a container with hooks.
import type { AsyncOwner } from "./async-owner.js";
import { disposalError, type DisposingOwner, type Failure } from "./disposing-owner.js";
import { catching, inOrder, makeAwaitable } from "./maybe-async.js";
import { abortEarly } from "./signal.js";
import { close } from "./sync-owner.js";
import { distinctTurns, type Turn } from "./turns.js";

/** How a host with a start phase of its own holds back that of the next container. `holdStart` leaves it on the global. */
export interface Hold {
  isTaken?: boolean;
  start?: () => unknown;
}

export interface WithLifecycle {
  $lifecycle?: Lifecycle;
}

export abstract class Lifecycle {
  /** All the turns, once the container is built. */
  turns: readonly Turn[] | undefined;
  /** The turns that are through the start phase, and have not been stopped. */
  protected readonly completed: Turn[] = [];
  protected isStopping = false;
  /** Resolves once no start hook is running. */
  protected starting: Promise<unknown> | undefined;
  protected readonly base: DisposingOwner;
  private readonly hold: Hold | undefined;

  constructor(owner: DisposingOwner & WithLifecycle) {
    this.base = owner;
    owner.$lifecycle = this;
    const hold = (globalThis as unknown as Record<symbol, Hold | undefined>)[Symbol.for("di-gen.hold")];
    this.hold = hold?.isTaken ? undefined : hold;
    if (hold) hold.isTaken = true;
  }

  /** Notes an instance of a provider that has hooks, if it is built as part of start-up. */
  note<T>(instances: T[], instance: T): T {
    if (!this.turns) instances.push(instance);
    return instance;
  }

  /** The start phase, where no hook is async. */
  start(groups: readonly (readonly Turn[])[]): void {
    const run = (): void =>
      this.turns?.forEach((turn) => {
        turn.start.forEach((hook) => turn.call(hook, "start"));
        this.completed.push(turn);
      });
    const runHeld = (): void => {
      try {
        if (!this.isStopping) run();
      } catch (error) {
        throw this.abandon(error);
      }
    };
    if (!this.isHeld(groups, runHeld)) run();
  }

  /** The start phase, where an untyped hook may turn out to be async. The container can then be awaited. */
  startUntyped(groups: readonly (readonly Turn[])[]): void {
    const run = (): Promise<void> | undefined => {
      const steps: (() => unknown)[] = [];
      this.turns?.forEach((turn) => {
        let isCutShort = false;
        turn.start.forEach((hook) => steps.push(() => (isCutShort = this.isStopping) || turn.call(hook, "start")));
        steps.push(() => (turn.start.length > 0 ? isCutShort : this.isStopping) || this.completed.push(turn));
      });
      const rest = inOrder(steps);
      this.starting = rest?.catch((): void => undefined).then(() => (this.starting = undefined));
      return rest;
    };
    const undo = async (error: unknown): Promise<never> => {
      this.base.$outcome = { error };
      await this.base[Symbol.asyncDispose]().catch((): void => undefined);
      throw error;
    };
    if (this.isHeld(groups, () => Promise.resolve().then(run).catch(undo))) return;
    const rest = run();
    if (rest) makeAwaitable(this.base, rest.catch(undo));
  }

  /** Undoes a failed start, where nothing is async. */
  abandon(error: unknown): unknown {
    this.base.$outcome = { error };
    this.stopSync();
    return error;
  }

  /** Takes the turns, and tells whether a host will call `runHeld` when its own time to start has come. */
  protected isHeld(groups: readonly (readonly Turn[])[], runHeld: () => unknown): boolean {
    this.turns = distinctTurns(groups);
    if (this.hold) this.hold.start = runHeld;
    return this.hold !== undefined;
  }

  protected stopSync(): Failure[] {
    const failures: Failure[] = [];
    if (this.isStopping) return failures;
    this.isStopping = true;
    abortEarly(this.base);
    this.completed
      .splice(0)
      .reverse()
      .forEach(({ name, stop, call }) => {
        stop.forEach((hook) => {
          try {
            call(hook, "stop");
          } catch (error) {
            failures.push({ name: stopHookOf(name), error });
          }
        });
      });
    close(this.base, failures);
    return failures;
  }
}

export class SyncLifecycle extends Lifecycle {
  constructor(owner: DisposingOwner) {
    super(owner);
    owner.dispose = () => {
      const failures = this.stopSync();
      if (failures.length > 0) throw disposalError(failures);
    };
  }
}

/** For a container with nothing async, unless an untyped hook turns out to be. `dispose()` then gives a promise. */
export class UntypedLifecycle extends Lifecycle {
  constructor(owner: DisposingOwner) {
    super(owner);
    let stopping: Promise<void> | undefined;
    owner.dispose = () => {
      if (this.isStopping) return stopping;
      const rest = this.stopInOrder();
      stopping = rest?.catch((): void => undefined);
      return rest;
    };
  }

  private stopInOrder(): Promise<void> | undefined {
    const failures: Failure[] = [];
    const stop = (): unknown => {
      const steps: (() => unknown)[] = [];
      for (let turn = this.completed.pop(); turn; turn = this.completed.pop()) {
        const { name, call } = turn;
        const failed = (error: unknown): unknown => failures.push({ name: stopHookOf(name), error });
        turn.stop.forEach((hook) => steps.push(() => catching(() => call(hook, "stop"), failed)));
      }
      return inOrder(steps);
    };
    const release = (): void => {
      close(this.base, failures);
      if (failures.length > 0) throw ((this.base as AsyncOwner).$failure = disposalError(failures));
    };
    this.isStopping = true;
    abortEarly(this.base);
    return inOrder([(): unknown => this.starting, stop, release]);
  }
}

export function stopHookOf(name: string): string {
  return `onStop for ${name}`;
}
