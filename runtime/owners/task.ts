import { abandonAsync, type AsyncOwner } from "./async-owner.js";
import { link } from "./disposing-owner.js";
import { loopError } from "./lazy.js";
import { assertOpen } from "./owner.js";

/**
 * A construction that has to wait. It runs once for all its callers, and again after a failure.
 * The instance never passes through a promise on its way to a consumer, so a `then` method on it is left alone.
 */
export class Task<T> {
  /** The task whose provider is running right now, up to its first `await`. */
  private static current: Task<unknown> | undefined;
  private readonly owner: AsyncOwner;
  private readonly name: string;
  private readonly build: () => Promise<void>;
  private built: { readonly instance: T } | undefined;
  private running: Promise<void> | undefined;
  /** The tasks that this one is waiting for. Set for as long as it runs. */
  private awaited: Task<unknown>[] | undefined;
  private startedBy: Task<unknown> | undefined;
  /** The number of a transient in a loop of thunks: each use is a new task, so nothing else ties them together. */
  private readonly provider: number | undefined;

  constructor(owner: AsyncOwner, name: string, build: (task: Task<T>) => Promise<void>, provider?: number) {
    this.provider = provider;
    this.owner = owner;
    this.name = name;
    this.build = () => build(this);
  }

  get instance(): T {
    if (!this.built) throw loopError(this.name);
    return this.built.instance;
  }

  set(instance: T): void {
    this.built = { instance };
  }

  /** Calls the provider, so that the thunks it calls through other objects count as its own. */
  during<R>(provide: () => R): R {
    const outer = Task.current;
    Task.current = this;
    try {
      return provide();
    } finally {
      Task.current = outer;
    }
  }

  /** Starts the tasks together and waits for all. */
  async waitFor(tasks: readonly Task<unknown>[]): Promise<void> {
    await Promise.all(tasks.map((task) => task.start(this)));
    assertOpen(this.owner);
  }

  /** The instance, for a thunk. `holder` is the task that was given the thunk, if it was one. */
  async get(holder?: Task<unknown>): Promise<T> {
    if (this.built) return this.built.instance;
    await this.start(holder?.awaited ? holder : Task.current);
    assertOpen(this.owner);
    return this.instance;
  }

  /** The instance, for a caller who will own it, and so must get it even if the owner has closed meanwhile. */
  async handOver(holder?: Task<unknown>): Promise<T> {
    await this.start(holder?.awaited ? holder : Task.current);
    return this.instance;
  }

  async start(waiter?: Task<unknown>): Promise<void> {
    if (this.built) return;
    if (this.awaited && (!this.running || (waiter?.awaited && this.leadsTo(waiter)))) throw loopError(this.name);
    for (let above = waiter; this.provider !== undefined && above?.awaited; above = above.startedBy) {
      if (above.provider === this.provider && above.owner === this.owner) throw loopError(this.name);
    }
    waiter?.awaited?.push(this);
    if (!this.running && waiter?.awaited) this.startedBy = waiter;
    await (this.running ?? this.run());
  }

  private run(): Promise<void> {
    const owner = assertOpen(this.owner);
    const pending = (owner.$pending ??= new Set());
    const finish = (): void => {
      pending.delete(settled);
      this.running = this.awaited = this.startedBy = undefined;
    };
    link(owner);
    this.awaited = [];
    this.running = this.build();
    const settled: Promise<void> = this.running.then(finish, finish);
    pending.add(settled);
    return this.running;
  }

  private leadsTo(target: Task<unknown>): boolean {
    const reached = new Set<Task<unknown>>().add(this);
    reached.forEach((task) => task.awaited?.forEach((next) => reached.add(next)));
    return reached.has(target);
  }
}

export async function startAll(tasks: readonly Task<unknown>[]): Promise<void> {
  await Promise.all(tasks.map((task) => task.start()));
}

/** Waits for what a new scope needs before its roots can be read. */
export async function startScope<S extends AsyncOwner>(scope: S, tasks: readonly Task<unknown>[]): Promise<S> {
  try {
    await startAll(tasks);
    return assertOpen(scope);
  } catch (error) {
    return abandonAsync(scope, error);
  }
}

/** A promise that its consumer may never look at: its failure is then no unhandled rejection. */
export function started<T>(start: () => Promise<T>): Promise<T> {
  const promise = start();
  promise.catch(() => undefined);
  return promise;
}
