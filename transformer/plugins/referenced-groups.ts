// A group in a referenced project can change while its .d.ts stays the same, and tsc looks only at the .d.ts.
// Left alone, it would call this project up to date and keep the old wiring.
import { existsSync, utimesSync } from "node:fs";
import type * as TS from "typescript";
import { type CompilerInput, generatedPathOf } from "../index.js";
import { type Loaded, loadedFile, namesPackage } from "./programs.js";

/** The sources that were read for the wiring, and that say more than their declarations do. */
export function unseenGroupFiles({ program, others }: Loaded, read: CompilerInput): string[] {
  // Without comments, a declaration loses its lifetime tag too.
  const uncommented = new Set(
    [...others.configs.values()].flatMap(({ options, fileNames }) => (options.removeComments ? fileNames : [])),
  );
  return read.program
    .getSourceFiles()
    .filter((file) => !file.isDeclarationFile && !loadedFile(program, file.fileName))
    .filter((file) => namesPackage(file) || uncommented.has(file.fileName))
    .map(({ fileName }) => fileName);
}

/**
 * tsc never calls a project up to date if its last build had a root that the tsconfig does not name. This one is in
 * the program anyway, and emits nothing.
 */
export function rootThatForcesRebuild(compiled: TS.Program): string[] {
  const markers = compiled.getSourceFiles().find(({ fileName }) => fileName.endsWith("/runtime/markers.d.ts"));
  return markers ? [markers.fileName] : [];
}

/** Wakes the compiler's watcher when one of `files` changes, by touching a file that it does watch. */
export function watchGroupFiles(ts: typeof TS, files: readonly string[], spec: string): TS.FileWatcher[] {
  const wake = () => {
    const now = new Date();
    const watched = [generatedPathOf(spec), spec].find((path) => existsSync(path));
    try {
      if (watched) utimesSync(watched, now, now);
    } catch {
      process.stderr.write(`di-gen cannot touch ${watched}. Restart the build to take in the changed group.\n`);
    }
  };
  return files.flatMap((file) => ts.sys.watchFile?.(file, wake) ?? []);
}
