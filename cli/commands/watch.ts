import type * as TS from "typescript";
import type { Arguments } from "../arguments.js";
import { exitStatus } from "../command-error.js";
import { libFiles } from "../project/compiler.js";
import { Disk } from "../project/disk.js";
import type { ParsedFiles } from "../project/load.js";
import { reportFailure, reportOutcome, say } from "../report.js";
import { runGenerator } from "../run.js";
import { Watchers } from "../watch/watchers.js";

/** One save is often several events. */
const settleTime = 15;

/** Runs now and after each change, until the process is ended. */
export function watchCommand(args: Arguments): number {
  const parsed: ParsedFiles = new Map();
  const programs = new Map<string, TS.Program>();
  let disk = new Disk();
  let timer: NodeJS.Timeout | undefined;
  const watchers = new Watchers(lookSoon);

  function lookSoon(): void {
    timer ??= setTimeout(look, settleTime);
  }

  function look(): void {
    timer = undefined;
    const start = performance.now();
    const change = disk.refresh();
    if (change === "layout") {
      disk = new Disk();
      programs.clear();
    }
    if (change !== "nothing") run(start);
    if (watchers.follow(disk.asked())) lookSoon();
  }

  function run(start: number): void {
    try {
      reportOutcome(runGenerator(args, { disk, parsed, programs, start }), args);
      forgetUnread();
    } catch (error) {
      programs.clear();
      reportFailure(error);
    }
    say(`Watching for changes (last run ${Math.round(performance.now() - start)} ms)`);
  }

  function forgetUnread(): void {
    const read = new Set(disk.asked().text);
    for (const [key, { fileName }] of parsed) if (!read.has(fileName) && !libFiles.has(fileName)) parsed.delete(key);
  }

  run(0);
  watchers.follow(disk.asked());
  lookSoon();
  return exitStatus.fine;
}
