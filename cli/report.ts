// What the commands print. A run that is recalled from the cache comes through here too, so this loads no generator.
import { createRequire } from "node:module";
import { Disk } from "../transformer/project/disk.js";
import { describeFailure } from "../transformer/project/failures.js";
import { orphanNotice, type Output } from "../transformer/project/output.js";
import { shown } from "../transformer/project/paths.js";
import { commandOf } from "../transformer/results.js";
import { exitStatus } from "./command-error.js";
import type { Outcome } from "./outcome.js";
import type * as Differences from "./terminal/differences.js";
import { decorate, type Message } from "./terminal/frame.js";
import { isFancy } from "./terminal/style.js";

export function say(line: string): void {
  process.stdout.write(`${line}\n`);
}

export function complain(line: string): void {
  process.stderr.write(`${line}\n`);
}

function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

/** Prints the messages, and returns whether they fail the run. */
export function reportMessages(messages: readonly Message[]): boolean {
  if (messages.length === 0) return false;
  const disk = new Disk();
  for (const message of messages) complain(`${isFancy(process.stderr) ? decorate(message, disk) : message.text}\n`);
  const errors = messages.filter(({ severity }) => severity === "error").length;
  const warnings = messages.length - errors;
  const counts = [
    ...(errors > 0 ? [count(errors, "error")] : []),
    ...(warnings > 0 ? [count(warnings, "warning")] : []),
  ];
  const failing = messages.filter(({ fails }) => fails).length;
  const refusal =
    failing === messages.length ? ", which --strict does not allow" : `, of which --strict does not allow ${failing}`;
  complain(`Found ${counts.join(" and ")}${errors === 0 && failing > 0 ? refusal : ""}.`);
  return failing > 0;
}

function remedyFor({ text, stored = "" }: Output): string {
  const command = commandOf(text) ?? "di-gen";
  const storedCommand = commandOf(stored) ?? command;
  return storedCommand === command
    ? `Run ${command}.`
    : `It was written by ${storedCommand}: give check the same flags, or run ${command}.`;
}

/** Loaded late, as it needs the compiler. */
function differencesOf(stored: string, generated: string): string[] {
  return (createRequire(__filename)("./terminal/differences.js") as typeof Differences).differences(stored, generated);
}

/** Returns the exit status. */
export function reportOutcome(
  { messages, outputs, orphans, notices }: Outcome,
  { command }: { readonly command: string },
  tell = say,
): number {
  notices.forEach(complain);
  if (reportMessages(messages)) return exitStatus.wiring;
  let stale = orphans.length;
  for (const output of outputs) {
    const { path, stored, isCurrent } = output;
    if (isCurrent) tell(`${shown(path)} is up to date`);
    else if (command !== "check") tell(`Wrote ${shown(path)}`);
    else {
      complain(`${shown(path)} is ${stored === undefined ? "missing" : "stale"}. ${remedyFor(output)}`);
      if (stored !== undefined) differencesOf(stored, output.text).forEach(complain);
      stale++;
    }
  }
  for (const path of orphans) complain(orphanNotice(shown(path)));
  return command === "check" && stale > 0 ? exitStatus.wiring : exitStatus.fine;
}

export function reportFailure(error: unknown): void {
  complain(`di-gen: ${describeFailure(error, "Stopped")}`);
}
