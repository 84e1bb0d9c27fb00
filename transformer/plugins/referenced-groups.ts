// A group in a referenced project can change while its .d.ts stays the same, and tsc looks only at the .d.ts.
// Left alone, it would call this project up to date and keep the old wiring.
import { existsSync, utimesSync } from "node:fs";
import type * as TS from "typescript";
import { type CompilerInput, generatedPathOf } from "../index.js";
import { loadedFile, namesPackage } from "./programs.js";

/** The files with markers that were read for the wiring, and that the compiler does not know. */
export function unseenGroupFiles(compiled: TS.Program, read: CompilerInput): string[] {
  return read.program
    .getSourceFiles()
    .filter((file) => !file.isDeclarationFile && !loadedFile(compiled, file.fileName) && namesPackage(file))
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
