// The one place that writes a user's files.
import {
  accessSync,
  chmodSync,
  constants,
  existsSync,
  lstatSync,
  mkdirSync,
  readlinkSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { constants as system } from "node:os";
import { basename, dirname, resolve } from "node:path";
import { getSystemErrorMap } from "node:util";
import type * as TS from "typescript";
import { type GeneratedFile, generatedPathOf, hasGeneratedName, isGenerated } from "../results.js";
import { bundledCompiler } from "./cache/compiler-code.js";
import { Disk, readText } from "./disk.js";
import { ProjectError } from "./failures.js";
import { isHeld, putInPlace, sweepBeside, temporaryFor } from "./output/temporaries.js";
import { isSameCode } from "./output/tokens.js";
import { shown } from "./paths.js";

export class OutputError extends ProjectError {
  constructor(
    readonly path: string,
    readonly reason: string,
  ) {
    super(`Cannot write ${shown(path)}: ${reason}`);
  }
}

export function attempt<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const { errno, code } = error as NodeJS.ErrnoException;
    if (errno === undefined) throw error;
    if (code === "ENOTDIR" || code === "EEXIST")
      throw new OutputError(path, "a file stands where one of its folders should be. Choose another path.");
    // Node 20 has no name for the error of a quota.
    if (code === "ENOSPC" || Math.abs(errno) === system.errno.EDQUOT)
      throw new OutputError(path, "there is no room left on its disk. Free some, and run di-gen again.");
    if (code === "EFBIG") throw new OutputError(path, "there is no room for a file of this size. Raise the limit.");
    const fix = `Make the file and its folder writable${isHeld(error) ? ", and close any program that locks it" : ""}.`;
    throw new OutputError(path, `${getSystemErrorMap().get(errno)?.[1] ?? "it failed"}. ${fix}`);
  }
}

/** A generated file, beside what its path holds. */
export interface Output extends GeneratedFile {
  readonly stored: string | undefined;
  readonly isCurrent: boolean;
}

/** Where letter case does not tell files apart, the name that a file has on disk, if the path spells it otherwise. */
function otherSpelling(path: string): string | undefined {
  const { files } = new Disk().listing(dirname(path));
  const name = basename(path);
  if (files.includes(name) || !existsSync(path)) return undefined;
  const found = files.find((each) => each.toLowerCase() === name.toLowerCase());
  return found && `${dirname(path)}/${found}`;
}

/** Throws if the path holds something that di-gen did not write. */
function compare({ path, text }: GeneratedFile, compiler: () => typeof TS): Output {
  if (!existsSync(path)) return { path, text, stored: undefined, isCurrent: false };
  if (!statSync(path).isFile()) throw new OutputError(path, "it is not a file. Move it away.");
  const stored = attempt(path, () => readText(path));
  if (stored.trim() !== "" && !isGenerated(stored))
    throw new OutputError(path, "it lacks di-gen's header, so it is not di-gen's to replace. Rename or delete it.");
  return { path, text, stored, isCurrent: isSameCode(stored, text, compiler) && !otherSpelling(path) };
}

/**
 * Compares the files with the disk, and writes the stale ones if it may. `disk` then knows what their paths hold, so
 * that a run's own output is no change and an edit of it is.
 */
export function settleOutputs(
  files: readonly GeneratedFile[],
  disk: Disk,
  { writes = true, compiler = bundledCompiler } = {},
): Output[] {
  const outputs = files.map((file) => compare(file, compiler));
  if (!writes) return outputs;
  for (const { path } of files) sweepBeside(path);
  writeFiles(outputs.filter(({ isCurrent }) => !isCurrent));
  for (const output of outputs) disk.assume(output.path, textOnDisk(output));
  return outputs;
}

/** Once it is settled. A current file keeps the layout that a formatter gave it. */
export function textOnDisk({ text, stored, isCurrent }: Output): string {
  return isCurrent && stored !== undefined ? stored : text;
}

interface Contents {
  readonly path: string;
  readonly text: string | Buffer;
}

/** Each file is written beside its place, and renamed once all are whole. */
export function writeFiles(files: readonly Contents[]): void {
  const staged: (Contents & { temporary: string; target: string })[] = [];
  try {
    for (const { path, text } of files) {
      attempt(path, () => {
        const exists = existsSync(path);
        const target = exists ? realpathSync(path) : endOfLinks(path);
        // A rename would replace a read-only file without asking.
        if (exists) accessSync(target, constants.W_OK);
        else mkdirSync(dirname(target), { recursive: true });
        sweepBeside(target);
        const temporary = temporaryFor(target);
        staged.push({ path, text, temporary, target });
        const mode = exists ? statSync(target).mode : undefined;
        writeFileSync(temporary, text, { mode });
        // A new file gets only what the umask leaves of its mode.
        if (mode !== undefined && statSync(temporary).mode !== mode) chmodSync(temporary, mode);
      });
    }
    for (const { path, text, temporary, target } of staged) attempt(path, () => replace(target, temporary, text));
  } finally {
    for (const { temporary } of staged) if (existsSync(temporary)) rmSync(temporary);
  }
}

/** Where a file that does not exist is to be written: a link may be waiting for it. */
function endOfLinks(path: string): string {
  // This refuses links that go in a circle.
  statSync(path, { throwIfNoEntry: false });
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? endOfLinks(resolve(realpathSync(dirname(path)), readlinkSync(path))) : path;
}

function replace(target: string, temporary: string, text: string | Buffer): void {
  const isOutput = typeof text === "string" && isGenerated(text);
  try {
    // A file that is replaced may keep the letter case of its old name.
    const misspelt = isOutput ? otherSpelling(target) : undefined;
    if (misspelt) rmSync(misspelt);
    putInPlace(temporary, target);
  } catch (error) {
    // A reader that stays may still allow writing. That is not atomic, so it is only for what can be made again.
    if (!isHeld(error) || !isOutput) throw error;
    writeFileSync(target, text);
  }
}

/** The generated files among a project's that no spec stands behind. They cannot be made again, so none is deleted. */
export function orphanedFiles(projectFiles: readonly string[], specs: readonly string[], disk: Disk): string[] {
  const expected = new Set(specs.map(generatedPathOf).map((path) => otherSpelling(path) ?? path));
  return projectFiles.filter(
    (path) => hasGeneratedName(path) && !expected.has(path) && isGenerated(disk.text(path) ?? ""),
  );
}

/** What every host says of a generated file that has lost its spec. */
export function orphanNotice(shownPath: string): string {
  return `${shownPath} is stale: no spec stands beside it. Delete it, or bring its spec back.`;
}
