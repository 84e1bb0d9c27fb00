import { Session } from "../../transformer/project/session.js";
import type { Arguments } from "../arguments.js";
import { exitStatus } from "../command-error.js";
import { settle } from "../outcome.js";
import { reportFailure, reportOutcome, say } from "../report.js";
import { analyseWithProgress } from "../run.js";
import { Watchers } from "../../transformer/project/watchers.js";

/** One save is often several events. */
const settleTime = 15;

/** Runs now and after each change, until the process is ended. */
export function watchCommand(args: Arguments): number {
  const session = new Session();
  let timer: NodeJS.Timeout | undefined;
  const watchers = new Watchers(lookSoon);

  function lookSoon(): void {
    timer ??= setTimeout(look, settleTime);
  }

  function look(): void {
    timer = undefined;
    const start = performance.now();
    if (session.refresh()) run(start);
    if (watchers.follow(session.disk.asked())) lookSoon();
  }

  function run(start: number): void {
    try {
      reportOutcome(
        session.attempt((loading) => settle(analyseWithProgress(args, { ...loading, start }), args, loading.disk)),
        args,
      );
    } catch (error) {
      reportFailure(error);
    }
    say(`Watching for changes (last run ${Math.round(performance.now() - start)} ms)`);
  }

  run(0);
  watchers.follow(session.disk.asked());
  lookSoon();
  return exitStatus.fine;
}
