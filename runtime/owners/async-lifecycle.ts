// The start and stop phases of a container that has something to wait for, and its deadlines.
import { DeadlineError } from "../errors.js";
import { type AsyncOwner, closeAsync, type Closing, patience } from "./async-owner.js";
import { Countdown } from "./countdown.js";
import { checkDeadline, type Deadlines, grace, runningIn, StopClock } from "./deadlines.js";
import { disposalError, type Failure } from "./disposing-owner.js";
import { Lifecycle, stopHookOf } from "./lifecycle.js";
import { abortEarly } from "./signal.js";
import type { Turn } from "./turns.js";

export class AsyncLifecycle extends Lifecycle {
  private readonly owner: AsyncOwner;
  private readonly name: string;
  private readonly deadlines: Deadlines;
  private startClock: Countdown | undefined;
  private stopping: Promise<Error | undefined> | undefined;

  constructor(owner: AsyncOwner, name: string, deadlines: Deadlines = {}) {
    super(owner);
    checkDeadline("start", deadlines.start);
    checkDeadline("stop", deadlines.stop);
    this.owner = owner;
    this.name = name;
    this.deadlines = deadlines;
    this.windStartClock();
    owner.dispose = () => this.dispose();
  }

  /** Waits for a part of the start, up to the deadline. */
  async inTime(work: Promise<void>): Promise<void> {
    if (!this.startClock) return work;
    if (await this.startClock.covers(work)) return;
    throw new DeadlineError(this.name, "start", this.deadlines.start ?? 0, Array.from(runningIn(this.owner)));
  }

  async startAsync(groups: readonly (readonly Turn[])[]): Promise<void> {
    const run = (): Promise<void> => {
      const turns = this.takeTurns();
      this.starting = turns.catch((): void => undefined);
      return this.inTime(turns);
    };
    const runHeld = async (): Promise<void> => {
      this.windStartClock();
      await run().catch((error: unknown) => this.abandonAsync(error));
      this.startClock?.cancel();
    };
    if (!this.isHeld(groups, runHeld)) await run();
    this.startClock?.cancel();
  }

  /** Undoes a failed start. The error that stopped it is the one to report. */
  async abandonAsync(error: unknown): Promise<never> {
    const { start, stop } = this.deadlines;
    this.startClock?.cancel();
    this.owner.$outcome = { error };
    // A start with a deadline has to end, whatever a disposer does.
    await this.stop(stop ?? (start === undefined ? undefined : patience), this.startClock?.isOver ? grace : patience);
    throw error;
  }

  private windStartClock(): void {
    const { start } = this.deadlines;
    if (start !== undefined) this.startClock = new Countdown(start);
  }

  private async takeTurns(): Promise<void> {
    for (const turn of this.turns ?? []) {
      for (const hook of turn.start) {
        if (this.isStopping) return;
        this.owner.$step = `onStart for ${turn.name}`;
        await turn.call(hook, "start");
        this.owner.$step = undefined;
      }
      if (turn.start.length > 0 || !this.isStopping) this.completed.push(turn);
    }
  }

  private async dispose(): Promise<void> {
    const isFirst = !this.isStopping;
    const failure = await this.stop(this.deadlines.stop);
    if (failure && isFirst) throw (this.owner.$failure = failure);
  }

  /** `workLimit` is how long what is under way is waited for. */
  private stop(deadline: number | undefined, workLimit?: number): Promise<Error | undefined> {
    this.isStopping = true;
    // A tick passes first, so that a hook which calls dispose() finds the promise in place.
    this.stopping ??= Promise.resolve().then(() => this.stopAndRelease(deadline, workLimit));
    abortEarly(this.owner);
    return this.stopping;
  }

  private async stopAndRelease(deadline: number | undefined, workLimit?: number): Promise<Error | undefined> {
    const clock = new StopClock(this.owner, deadline);
    const limit = workLimit === undefined ? undefined : new Countdown(workLimit);
    const failures: Failure[] = [];
    const waitForWork = async (work: Promise<unknown>): Promise<boolean> => {
      let hasEnded = false;
      const ended = work.then(() => (hasEnded = true));
      await clock.covers(limit ? limit.covers(ended) : ended);
      return hasEnded;
    };
    const closing: Closing = { failures, waitForStep: (step) => clock.covers(step), waitForWork };

    const isStartOver = !this.starting || (await waitForWork(this.starting));
    await this.stopCompleted(closing);
    if (!isStartOver) void this.starting?.then(() => this.stopCompleted({ failures: [] }));
    await closeAsync(this.owner, closing);
    clock.cancel();
    limit?.cancel();

    const cause = failures.length > 0 ? disposalError(failures) : undefined;
    if (!clock.isMissed) return cause;
    return Object.assign(
      new DeadlineError(this.name, "stop", deadline ?? 0, Array.from(clock.late)),
      cause && { cause },
    );
  }

  private async stopCompleted({ failures, waitForStep }: Closing): Promise<void> {
    for (let turn = this.completed.pop(); turn; turn = this.completed.pop()) {
      for (const hook of turn.stop) {
        const name = (this.owner.$step = stopHookOf(turn.name));
        try {
          const step = turn.call(hook, "stop");
          await (waitForStep ? waitForStep(step) : step);
        } catch (error) {
          failures.push({ name, error });
        }
        this.owner.$step = undefined;
      }
    }
  }
}
