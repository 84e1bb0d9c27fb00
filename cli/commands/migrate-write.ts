// `di-gen migrate --write`: the spec, and the edits that switch the app to it.
import { existsSync, lstatSync } from "node:fs";
import { posix } from "node:path";
import type { Migration } from "../../transformer/foreign/migrate/migration.js";
import { type Changes, signature } from "../../transformer/foreign/migrate/write/changes.js";
import { bestMove, type Rehearsal } from "../../transformer/foreign/migrate/write/rehearse.js";
import { switches } from "../../transformer/foreign/migrate/write/switches.js";
import { isError } from "../../transformer/index.js";
import { compilerNotices } from "../../transformer/project/analyse.js";
import { projectsOf, readConfig } from "../../transformer/project/config/tsconfig.js";
import { Disk } from "../../transformer/project/disk.js";
import { shown } from "../../transformer/project/paths.js";
import { unsavedAmong } from "../../transformer/project/rewrite/git.js";
import { journalIn, type Rewrite, rewriteAll, undoUnfinished } from "../../transformer/project/rewrite/journal.js";
import { patchOf } from "../../transformer/project/rewrite/patch.js";
import type { Arguments } from "../arguments.js";
import { CommandError, exitStatus } from "../command-error.js";
import { findings, section, summary } from "../migrate-report.js";
import { messagesOf } from "../outcome.js";
import { reportMessages, say } from "../report.js";
import { counted } from "../views/words.js";

/** Comes before the project is read, since a killed run may have left it half switched. */
export function recover(args: Arguments, folder: string): void {
  if (args["dry-run"] && existsSync(journalIn(folder)))
    throw new CommandError(
      "A run of migrate --write did not finish. Run it again without --dry-run to put that right.",
    );
  if (!args["dry-run"] && undoUnfinished(folder)) say("Put back the files of a run that did not finish.");
}

/** Says so if an earlier run has written the spec. */
export function isSwitched(tsconfig: string, out: string | undefined): boolean {
  const disk = new Disk();
  const paths =
    out === undefined ? projectsOf(readConfig(tsconfig, disk), disk).flatMap(({ fileNames }) => fileNames) : [out];
  const spec = paths.find((path) => disk.text(path)?.split("\n", 1)[0]?.includes(signature));
  if (spec !== undefined) say(`The app has already been switched to ${shown(spec)}, so there is nothing to do.`);
  return spec !== undefined;
}

export function switchOver(migration: Migration, specFile: string, args: Arguments, folder: string): number {
  const isDry = args["dry-run"] === true;
  const { changes, rehearsal } = bestMove(migration, switches[migration.library.flag]!(migration, specFile), (each) => {
    refuseToReplace(each);
    if (!isDry && !args.force) refuseUnsaved(each, folder);
  });
  const { files, diagnostics, typeErrors } = rehearsal;

  // The patch of a dry run has the standard output to itself, so that it can be applied.
  const tell = isDry ? (line: string) => void process.stderr.write(`${line}\n`) : say;
  if (isDry) process.stdout.write(files.map(patchOf).join(""));
  for (const line of reportOf(migration, changes, rehearsal)) tell(line);
  reportMessages(messagesOf(diagnostics));
  for (const notice of compilerNotices(migration.tsconfig, new Disk())) tell(notice);
  const fails = diagnostics.some(isError) || typeErrors.length > 0;
  if (isDry) tell(`Wrote nothing. The patch would ${sizeOf(files)}.`);
  else if (diagnostics.some(isError) || (fails && !args.force))
    say("Wrote nothing, because of these errors. To mend them by hand, apply the patch that --dry-run prints.");
  else write(files, folder, fails);
  return fails ? exitStatus.wiring : exitStatus.fine;
}

function reportOf({ library, old: whole }: Migration, changes: Changes, { casts, typeErrors }: Rehearsal): string[] {
  const old = changes.part?.graph ?? whole;
  return [
    summary(library.title, old, changes.outcome),
    ...(changes.part ? [changes.part.summary] : []),
    ...findings(old, changes.outcome),
    ...changes.sections.flatMap(({ heading, notes }) => section(heading, notes)),
    ...section("Casts and any in the new code", casts),
    ...section("New type errors", typeErrors),
    "",
  ];
}

function write(files: readonly Rewrite[], folder: string, hasErrors: boolean): void {
  say(`About to ${sizeOf(files)}. If this is cut short, run it again: it first puts them back.`);
  const path = `${folder}/di-gen-undo.patch`;
  const undo = () => files.map((file) => patchOf({ ...file, before: file.text, text: file.before })).join("");
  rewriteAll(hasErrors ? [...files, { path, before: new Disk().text(path), text: undo() }] : files, folder);
  const added = files.filter(({ before }) => before === undefined).map((file) => file.path);
  const top = Math.min(...added.map((each) => each.split("/").length));
  for (const each of new Set(added.map((each) => (each.split("/").length > top ? `${posix.dirname(each)}/` : each))))
    say(`Wrote ${shown(each)}${each.endsWith("/") ? "/" : ""}`);
  say(
    hasErrors
      ? `Next: mend the type errors, or go back with git apply ${shown(path)}.`
      : "Next: build the app and run its tests.",
  );
}

function sizeOf(files: readonly Rewrite[]): string {
  const added = files.filter(({ before }) => before === undefined).length;
  const removed = files.filter(({ text }) => text === undefined).length;
  return `add ${counted(added, "file")}${removed > 0 ? `, delete ${removed}` : ""} and change ${files.length - added - removed}`;
}

function refuseToReplace({ files }: Changes): void {
  const taken = files.find(({ path }) => lstatSync(path, { throwIfNoEntry: false }));
  if (taken)
    throw new CommandError(
      `${shown(taken.path)} exists, and migrate replaces no file. Give the spec another name with --out.`,
    );
}

function refuseUnsaved({ edits, removed = [] }: Changes, folder: string): void {
  const paths = new Set([...edits.map(({ file }) => file), ...removed]);
  const unsaved = [...unsavedAmong([...paths], folder)].map(([path, why]) => `\n  ${shown(path)} ${why}.`);
  const more = unsaved.length > 10 ? `\n  and ${unsaved.length - 10} more` : "";
  if (unsaved.length > 0)
    throw new CommandError(
      `Wrote nothing, since git could not give these files back. Commit them, or add --force.${unsaved.slice(0, 10).join("")}${more}`,
    );
}
