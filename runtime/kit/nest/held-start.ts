// Nest builds first and starts later, so a container's start phase is held back. It may come from any copy of the runtime.
import { AsyncLocalStorage } from "node:async_hooks";
import { DIError } from "../../errors.js";
import type { AsyncLifecycle } from "../../owners/async-lifecycle.js";
import type { Handle } from "../../owners/handles.js";
import type { Hold, Lifecycle, WithLifecycle } from "../../owners/lifecycle.js";
import type { BaseOwner } from "../../owners/owner.js";
import type { Turn } from "../../owners/turns.js";

export interface HeldContainer {
  readonly app: Handle;
  /** The turns of the spec's hooks. */
  readonly turns: readonly Turn[];
  /** Set if the container was made before Nest asked for it, and so has run its start hooks. */
  readonly hasStarted: boolean;
  /** Runs the start phase with these turns, in place of the container's own. */
  start(turns: readonly Turn[]): Promise<void>;
}

const holdKey = Symbol.for("di-gen.hold");
/** The hold follows `create` across its awaits, and no container that is built beside it finds it. */
const holds = new AsyncLocalStorage<Hold>();
let creations = 0;

export async function createHeld(create: () => Handle | Promise<Handle>): Promise<HeldContainer> {
  const hold: Hold = {};
  if (creations++ === 0)
    Object.defineProperty(globalThis, holdKey, { get: () => holds.getStore(), configurable: true });
  try {
    return heldContainer(await holds.run(hold, create), hold);
  } finally {
    hold.isTaken = true;
    if (--creations === 0) {
      Reflect.deleteProperty(globalThis, holdKey);
      // While it is on, every promise of the process pays for it.
      holds.disable();
    }
  }
}

function heldContainer(app: Handle, hold: Hold): HeldContainer {
  const lifecycle = (app as WithLifecycle).$lifecycle;
  const isHeld = lifecycle?.["hold"] === hold;
  if (lifecycle && !isHeld && hold.start) {
    throw new DIError(
      "The `create` of DiGenModule.forRoot builds another container with hooks before the one that it returns, so the " +
        "wrong one would wait for Nest to start. Build that one outside `create`, and pass on what you need of it.",
    );
  }
  const start = async (turns: readonly Turn[]): Promise<void> => {
    if (isHeld) lifecycle.turns = turns;
    if (isHeld && !hasStartDeadline(lifecycle)) return startWaiting(app, lifecycle, turns);
    await hold.start?.();
    if (!isHeld) for (const turn of turns) await runStartHooks(turn);
  };
  return { app, turns: lifecycle?.turns ?? [], hasStarted: !isHeld, start };
}

function hasStartDeadline(lifecycle: Lifecycle): boolean {
  return (lifecycle as Partial<AsyncLifecycle> as AsyncLifecycle)["deadlines"]?.start !== undefined;
}

/** Only a start with a deadline is sure to be async. Any other might not wait for Nest's hooks between its own. */
async function startWaiting(app: Handle, lifecycle: Lifecycle, turns: readonly Turn[]): Promise<void> {
  const takeTurns = async (): Promise<void> => {
    for (const turn of turns) {
      if (lifecycle["isStopping"]) return;
      await runStartHooks(turn);
      lifecycle["completed"].push(turn);
    }
  };
  const starting = takeTurns();
  lifecycle["starting"] = starting.catch((): void => undefined);
  await starting.catch((error: unknown) => abandon(app, error));
}

/** Releases a container that cannot start. The error that stopped it is the one to report. */
export async function abandon(app: Handle, error: unknown): Promise<never> {
  (app as Partial<BaseOwner>).$outcome = { error };
  await Promise.allSettled([app[Symbol.asyncDispose]()]);
  throw error;
}

async function runStartHooks({ start, call }: Turn): Promise<void> {
  for (const hook of start) await call(hook, "start");
}
