import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { isAbsolute, join, relative, resolve } from "node:path";
import type { PartialMessage, PluginBuild } from "esbuild";
import { Disk } from "../../../project/disk.js";
import { shown } from "../../../project/paths.js";
import { type Generator, type Problem } from "../generator.js";

function toMessage({ text, place }: Problem): PartialMessage {
  if (!place) return { text };
  const lineText = new Disk().text(place.file)?.split(/\r\n?|[\n\u2028\u2029]/)[place.line - 1] ?? "";
  const start = place.column - 1;
  // esbuild prints the place itself, and counts in bytes.
  const bytes = (from: number, to: number) => Buffer.byteLength(lineText.slice(from, to));
  const span = { line: place.line, column: bytes(0, start), length: bytes(start, start + place.length) };
  const location = { file: shown(place.file), lineText, ...span };
  return { text: text.replace(/^.*?\): (error|warning) (?=DI\d)/, ""), location };
}

/** esbuild watches a folder's own entries, and no deeper. */
function withSubfolders(folder: string): string[] {
  const inner = readdirSync(folder, { withFileTypes: true }).filter(
    (entry) => entry.isDirectory() && entry.name !== "node_modules",
  );
  return [folder, ...inner.flatMap(({ name }) => withSubfolders(join(folder, name)))];
}

let emptyModulePath: string | undefined;

/**
 * A file to add to the build. esbuild fails if a plugin makes it external, as many do with what is in `node_modules` or
 * has no relative path, so it is a temporary one. Where none can be written, the build goes without.
 */
function emptyModule(): string | undefined {
  if (emptyModulePath && existsSync(emptyModulePath)) return emptyModulePath;
  try {
    const folder = mkdtempSync(join(tmpdir(), "di-gen-"));
    process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
    emptyModulePath = join(folder, "empty.mjs");
    writeFileSync(emptyModulePath, "export {};\n");
    return emptyModulePath;
  } catch {
    return undefined;
  }
}

export function esbuildHooks(generator: Generator): { setup(build: PluginBuild): void } {
  return {
    setup(build) {
      const root = build.initialOptions.absWorkingDir ?? process.cwd();
      let hasToldInputs = false;
      build.onStart(() => {
        const { errors, warnings } = generator.run(root);
        hasToldInputs = false;
        return { errors: errors.map(toMessage), warnings: warnings.map(toMessage) };
      });
      const inputs = () => ({ watchFiles: generator.files(), watchDirs: generator.folders().flatMap(withSubfolders) });
      // Files to watch can only be named while loading or resolving one. With no contents, loading is left to others.
      build.onLoad({ filter: /\.[cm]?[jt]sx?$/ }, () => {
        if (hasToldInputs) return undefined;
        hasToldInputs = true;
        return inputs();
      });
      if (build.initialOptions.plugins?.[0]?.name === "di-gen") return;
      // An earlier plugin may load every file. Resolving one of the user's would lose its tsconfig, so one is added.
      const path = emptyModule();
      if (!path) return;
      const fromRoot = relative(root, path);
      const specifier = isAbsolute(fromRoot) ? path : `./${fromRoot}`;
      build.initialOptions.inject = [...new Set([...(build.initialOptions.inject ?? []), specifier])];
      build.onResolve({ filter: /empty\.mjs$/ }, (wanted) =>
        resolve(root, wanted.path) === path ? { path, sideEffects: false, ...inputs() } : undefined,
      );
    },
  };
}
