// Which source each of a package's declaration files is built from.
import { posix } from "node:path";
import { stemOf } from "../../index.js";
import { entryPathsOf, type Manifest } from "../config/manifest.js";
import type { Config } from "../config/tsconfig.js";
import type { Disk } from "../disk.js";
import { ProjectError } from "../failures.js";
import { isInside, shown } from "../paths.js";

export interface Layout {
  /** The source of each declaration file that another package can import. */
  readonly sourceOf: ReadonlyMap<string, string>;
  /** The sources of those that package.json names, through which a generated file imports. */
  readonly entries: readonly string[];
  /** All that the build wrote beside the declarations. */
  readonly built: readonly string[];
}

const declaration = /\.d\.[cm]?ts$/;

/** `sources` are the paths of the package's source files. */
export function layoutOf(
  folder: string,
  manifest: Manifest,
  config: Config,
  sources: readonly string[],
  disk: Disk,
): Layout {
  const byStem = new Map(sources.map((path) => [stemOf(path), path]));
  const entries = new Map<string, string>();
  const others = new Map<string, string>();
  const built = new Set<string>();
  for (const pattern of declarationPatterns(folder, manifest)) {
    for (const entry of filesMatching(pattern, disk)) {
      const places = foldersFor(entry, folder, config).find((each) => sourceFor(entry, each, byStem));
      const source = places && sourceFor(entry, places, byStem);
      if (!places || !source) {
        const fix = `Give the source the same path below "rootDir" in ${shown(config.path)}, or below src.`;
        throw new ProjectError(`di-gen cannot tell which source ${shown(entry)} is built from. ${fix}`);
      }
      entries.set(entry, source);
      for (const path of built.has(entry) ? [] : filesUnder(places.outDir, disk)) {
        built.add(path);
        const other = declaration.test(path) ? sourceFor(path, places, byStem) : undefined;
        if (other) others.set(path, other);
      }
    }
  }
  if (entries.size === 0) {
    const fix = 'Build the package first, with declarations, and name them in "exports" or "types".';
    throw new ProjectError(`${shown(`${folder}/package.json`)} leads to no declaration file. ${fix}`);
  }
  // Without `exports`, any built file can be imported by its path.
  const sourceOf = manifest["exports"] === undefined ? new Map([...others, ...entries]) : entries;
  return { sourceOf, entries: [...new Set(entries.values())], built: [...built] };
}

/** The declaration files that package.json names, or that stand beside the scripts that it names. */
function declarationPatterns(folder: string, manifest: Manifest): Set<string> {
  const asDeclaration = (entry: string) =>
    declaration.test(entry)
      ? entry
      : /\.[cm]?js$/.test(entry)
        ? entry.replace(/\.([cm]?)js$/, ".d.$1ts")
        : `${entry}.d.ts`;
  const paths = entryPathsOf(manifest);
  return new Set((paths.length > 0 ? paths : ["index"]).map((entry) => posix.join(folder, asDeclaration(entry))));
}

/** As in `exports`, a star stands for any text, slashes too. */
function filesMatching(pattern: string, disk: Disk): string[] {
  const [start = "", end] = pattern.split("*");
  if (end === undefined) return disk.kind(pattern) === "file" ? [pattern] : [];
  const folder = start.slice(0, start.lastIndexOf("/"));
  return filesUnder(folder, disk).filter((path) => path.startsWith(start) && path.endsWith(end));
}

interface Folders {
  readonly outDir: string;
  readonly rootDir: string;
}

/** The tsconfig alone does not tell: a bundler may do the building, or build more than once. */
function foldersFor(entry: string, folder: string, { options }: Config): Folders[] {
  const above: string[] = [];
  for (let path = posix.dirname(entry); path.startsWith(folder); path = posix.dirname(path)) above.unshift(path);
  const outDirs = [options.declarationDir, options.outDir, ...above.slice(1), folder];
  return outDirs.flatMap((outDir) =>
    [options.rootDir, `${folder}/src`, folder].flatMap((rootDir) =>
      outDir !== undefined && rootDir !== undefined && isInside(entry, outDir) ? { outDir, rootDir } : [],
    ),
  );
}

function sourceFor(
  built: string,
  { outDir, rootDir }: Folders,
  byStem: ReadonlyMap<string, string>,
): string | undefined {
  const stem = rootDir + built.slice(outDir.length).replace(declaration, "");
  return byStem.get(stem) ?? byStem.get(`${stem}/index`);
}

function filesUnder(folder: string, disk: Disk): string[] {
  const { files, directories } = disk.listing(folder);
  return [
    ...files.map((name) => `${folder}/${name}`),
    ...directories.flatMap((name) => (name === "node_modules" ? [] : filesUnder(`${folder}/${name}`, disk))),
  ];
}
