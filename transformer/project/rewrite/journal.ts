// Rewrites many of a user's files, all or none. Their old bytes are on disk before the first one changes.
import { existsSync, lstatSync, readdirSync, readFileSync, rmdirSync, rmSync } from "node:fs";
import { posix } from "node:path";
import { readText } from "../disk.js";
import { ProjectError } from "../failures.js";
import { attempt, OutputError, writeFiles } from "../output.js";
import { sweepBeside } from "../output/temporaries.js";
import { shown } from "../paths.js";
import { encodedLike } from "./encoding.js";

export interface Rewrite {
  readonly path: string;
  /** Unset for a new file. */
  readonly before: string | undefined;
  /** Unset for a file that is to be deleted. */
  readonly text: string | undefined;
}

/** One file's bytes in base 64. Its path counts from the journal's folder. */
interface Record {
  readonly path: string;
  readonly before?: string | undefined;
  readonly after?: string | undefined;
}

export function journalIn(folder: string): string {
  return `${folder}/di-gen-unfinished.json`;
}

function bytesAt(path: string): Buffer | undefined {
  return existsSync(path) ? readFileSync(path) : undefined;
}

/** With what a killed write has left beside it, and the folders that hold nothing else. */
function remove(path: string): void {
  attempt(path, () => rmSync(path, { force: true }));
  sweepBeside(path);
  const isEmpty = (folder: string) =>
    !!lstatSync(folder, { throwIfNoEntry: false })?.isDirectory() && readdirSync(folder).length === 0;
  for (let folder = posix.dirname(path); isEmpty(folder); folder = posix.dirname(folder)) rmdirSync(folder);
}

export function rewriteAll(files: readonly Rewrite[], folder: string): void {
  const changes = files.map(({ path, before, text }) => {
    const old = bytesAt(path);
    if ((old && readText(path)) !== before) throw new OutputError(path, "it changed meanwhile. Run the command again.");
    return { path, old, text: text === undefined ? undefined : encodedLike(path, old, text) };
  });
  const records = changes.map(({ path, old, text }): Record => {
    return { path: posix.relative(folder, path), before: old?.toString("base64"), after: text?.toString("base64") };
  });
  const note = "di-gen migrate --write did not finish. Run it again, and it first puts these files back as they were.";
  writeFiles([{ path: journalIn(folder), text: JSON.stringify({ note, files: records }, undefined, 2) }]);
  try {
    writeFiles(changes.flatMap(({ path, text }) => (text ? { path, text } : [])));
    for (const { path, text } of changes) if (!text) remove(path);
  } catch (error) {
    undoUnfinished(folder);
    throw error;
  }
  rmSync(journalIn(folder));
}

/** Puts back what a killed run had changed. False if there was no such run. */
export function undoUnfinished(folder: string): boolean {
  const journal = journalIn(folder);
  sweepBeside(journal);
  if (!existsSync(journal)) return false;
  const files = recordsIn(journal).map((record) => {
    const path = posix.join(folder, record.path);
    return { ...record, path, now: bytesAt(path)?.toString("base64") };
  });
  const edited = files.find(({ now, before, after }) => now !== before && now !== after);
  if (edited)
    throw new ProjectError(
      `A run of migrate --write did not finish, and ${shown(edited.path)} was edited since. Put the files that ${shown(journal)} lists back with git, and delete it.`,
    );
  const changed = files.filter(({ now, before }) => now !== before);
  writeFiles(
    changed.flatMap(({ path, before }) => (before === undefined ? [] : { path, text: Buffer.from(before, "base64") })),
  );
  for (const { path, before } of files) (before === undefined ? remove : sweepBeside)(path);
  rmSync(journal);
  return true;
}

function recordsIn(journal: string): Record[] {
  try {
    const { files } = JSON.parse(readText(journal)) as { files: Record[] };
    if (files.every(({ path, before, after }) => typeof path === "string" && typeof (before ?? after) === "string"))
      return files;
  } catch {
    // The message below says what to do.
  }
  throw new ProjectError(`${shown(journal)} is damaged. Put the project back with git, and delete that file.`);
}
