import { DIError } from "../../errors.js";
import { type Closable, howClosingWent, isClosable } from "../../outcomes.js";

/** A shell reports a process that a signal ended as 128 plus the signal's number. */
const STATUS_OF_SIGNAL = { SIGINT: 130, SIGTERM: 143 };
type Signal = keyof typeof STATUS_OF_SIGNAL;
const SIGNALS = Object.keys(STATUS_OF_SIGNAL) as Signal[];

/** Shared by all calls, so that the process ends only when every container is closed. */
const containers = new Set<Closable | PromiseLike<Closable>>();
/** The signal that began the closing, and when. */
let first: { readonly signal: Signal; time: number } | undefined;
/** A terminal signals the whole process group, and a parent such as npm or `node --watch` passes that on once more. */
const SAME_SIGNAL_MS = 500;

/**
 * On SIGINT or SIGTERM, disposes the container and exits: with 0, or with 1 after printing what went wrong. A second
 * signal exits at once, unless it repeats the first within half a second. Given a promise, a signal during start-up
 * waits for that. Gives a function that undoes the call.
 */
export function closeOnSignals(app: Closable | PromiseLike<Closable>): () => void {
  if (!isClosable(app) && typeof app?.then !== "function") {
    throw new DIError("closeOnSignals needs a container, or a promise of one, as in closeOnSignals(createApp()).");
  }
  if (containers.size === 0) for (const signal of SIGNALS) process.on(signal, onSignal);
  containers.add(app);
  return () => {
    containers.delete(app);
    if (containers.size === 0 && first === undefined) for (const signal of SIGNALS) process.off(signal, onSignal);
  };
}

function onSignal(signal: Signal): void {
  if (first === undefined) {
    const begun = (first = { signal, time: performance.now() });
    void closeAllAndExit();
    // Signals wait while sync disposers run, so the time starts again once those have returned.
    setImmediate(() => (begun.time = performance.now()));
  } else if (signal !== first.signal || performance.now() - first.time >= SAME_SIGNAL_MS) {
    process.exit(STATUS_OF_SIGNAL[signal]);
  }
}

async function closeAllAndExit(): Promise<void> {
  // With nothing left to run, Node would exit with 0 though a disposer has not finished.
  process.once("beforeExit", () => {
    console.error("di-gen: closing can never finish. Add deadlines({ stop }) to the spec to learn what it waits for.");
    process.exit(1);
  });
  for (const app of [...containers].reverse()) {
    try {
      // Asked first, because a container may have a root named `then`.
      await howClosingWent(isClosable(app) ? app : await app);
    } catch (error) {
      console.error(error);
      process.exitCode = 1;
    }
  }
  // Exiting drops what is still on its way to a pipe.
  await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write("", done))));
  process.exit();
}
