// `di-gen migrate --write`: the spec, and the edits that switch the app to it.
import { existsSync } from "node:fs";
import { posix } from "node:path";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import type { Migration } from "../../transformer/foreign/migrate/migration.js";
import { rehearse, type Rewritten } from "../../transformer/foreign/migrate/write/rehearse.js";
import { switchFor } from "../../transformer/foreign/migrate/write/switches.js";
import { isError } from "../../transformer/index.js";
import { shown } from "../../transformer/project/paths.js";
import { unsavedAmong } from "../../transformer/project/rewrite/git.js";
import { journalIn, rewriteAll, undoUnfinished } from "../../transformer/project/rewrite/journal.js";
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

export function switchOver(migration: Migration, specFile: string, args: Arguments, folder: string): number {
  const { library, config, parsed } = migration;
  const isDry = args["dry-run"] === true;
  const changes = switchFor(library)(migration, specFile);
  const old = changes.part?.graph ?? migration.old;
  if (!isDry && !args.force) refuseUnsaved([...new Set(changes.edits.map(({ file }) => file))], folder);
  const { files, diagnostics, typeErrors } = rehearse(config, changes, parsed);

  // The patch of a dry run has the standard output to itself, so that it can be applied.
  const report = isDry ? (line: string) => void process.stderr.write(`${line}\n`) : say;
  if (isDry) process.stdout.write(files.map(patchOf).join(""));
  report(summary(library.title, old, changes.outcome));
  if (changes.part) report(changes.part.summary);
  const sections = [...changes.sections, { heading: "New type errors", notes: typeErrors }];
  for (const line of [
    ...findings(old, changes.outcome),
    ...sections.flatMap((each) => section(each.heading, each.notes)),
  ])
    report(line);
  report("");
  reportMessages(messagesOf(diagnostics));
  const fails = diagnostics.some(isError) || typeErrors.length > 0;
  const size = `${counted(files.filter(isNew).length, "new file")} and ${files.filter((each) => !isNew(each)).length} changed`;
  if (isDry) report(`Wrote nothing. The patch has ${size}.`);
  else if (diagnostics.some(isError) || (fails && !args.force))
    say(`Wrote nothing, because of these errors. To mend them by hand, apply the patch that --dry-run prints.`);
  else {
    say(`Writing ${size}. If this is cut short, run it again: it first puts them back.`);
    const undo = { path: `${folder}/di-gen-undo.patch`, before: undefined, text: files.map(undoingPatchOf).join("") };
    rewriteAll(fails ? [...files, undo] : files, folder);
    for (const { path } of files.filter(isNew)) say(`Wrote ${shown(path)}`);
    say(
      fails
        ? `Next: mend the type errors, or go back with git apply ${shown(undo.path)}.`
        : "Next: build the app and run its tests.",
    );
  }
  return fails ? exitStatus.wiring : exitStatus.fine;
}

function isNew({ before }: Rewritten): boolean {
  return before === undefined;
}

function refuseUnsaved(paths: readonly string[], folder: string): void {
  const unsaved = [...unsavedAmong(paths, folder)].map(([path, why]) => `\n  ${shown(path)} ${why}.`);
  const more = unsaved.length > 10 ? `\n  and ${unsaved.length - 10} more` : "";
  if (unsaved.length > 0)
    throw new CommandError(
      `Wrote nothing, since git could not give these files back. Commit them, or add --force.${unsaved.slice(0, 10).join("")}${more}`,
    );
}

function patchOf({ path, before, text }: Rewritten): string {
  return patch(path, before, text);
}

function undoingPatchOf({ path, before, text }: Rewritten): string {
  return patch(path, text, before);
}

function patch(path: string, from: string | undefined, to: string | undefined): string {
  const name = (side: string, text: string | undefined) =>
    text === undefined ? "/dev/null" : posix.join(side, shown(path));
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  return createTwoFilesPatch(name("a", from), name("b", to), from ?? "", to ?? "", undefined, undefined, options);
}
