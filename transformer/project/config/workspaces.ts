// A group cannot be read from a declaration file, and a package that is not built has none. So the packages that are
// linked into node_modules are loaded as if the tsconfig referenced them: from their sources.
import { posix } from "node:path";
import { dependencyFields, stemOf } from "../../index.js";
import type { Disk } from "../disk.js";
import { ProjectError } from "../failures.js";
import { isInside } from "../paths.js";
import { entryPathsOf, installedManifest, type Manifest, nearestManifest, readManifest } from "./manifest.js";
import type { Config } from "./tsconfig.js";

const configNames = ["tsconfig.build.json", "tsconfig.lib.json", "tsconfig.json"];

/** The plugins read with the user's compiler, so this file must not load the command's. */
type ReadConfig = (path: string, disk: Disk) => Config | undefined;

/** The tsconfigs of the workspace packages that the project depends on, directly or not, and does not reference. */
export function workspaceConfigs(
  project: Pick<Config, "path">,
  referenced: readonly Pick<Config, "fileNames">[],
  disk: Disk,
  readConfig: ReadConfig,
): Config[] {
  const referencedFiles = new Set(referenced.flatMap(({ fileNames }) => fileNames));
  const own = nearestManifest(posix.dirname(project.path), disk);
  const manifests = new Set(own === undefined ? [] : [own]);
  for (const path of manifests) for (const linked of linkedDependencies(path, disk)) manifests.add(linked);
  return [...manifests]
    .filter((path) => !isInside(project.path, posix.dirname(path)))
    .flatMap((path) => configOf(path, disk, readConfig) ?? [])
    .filter(({ fileNames }) => !fileNames.some((name) => referencedFiles.has(name)));
}

function linkedDependencies(path: string, disk: Disk): string[] {
  const manifest = readManifest(path, disk);
  return dependencyFields
    .flatMap((field) => Object.keys(manifest[field] ?? {}))
    .filter((name) => name !== "di-gen")
    .flatMap((name) => installedManifest(name, posix.dirname(path), disk) ?? [])
    .map((installed) => disk.realPath(installed))
    .filter((real) => !real.includes("/node_modules/"));
}

function configOf(manifest: string, disk: Disk, readConfig: ReadConfig): Config | undefined {
  for (const name of configNames) {
    const path = posix.join(posix.dirname(manifest), name);
    try {
      const config = disk.kind(path) === "file" ? readConfig(path, disk) : undefined;
      if (config?.fileNames.length) return withLayout(config, readManifest(manifest, disk));
    } catch (error) {
      // The project's own compiler never reads this tsconfig, so a broken one leaves the package to its declarations.
      if (!(error instanceof ProjectError)) throw error;
    }
  }
  return undefined;
}

/**
 * Sets the folders so that the sources lead to the package's entries. The tsconfig alone does not tell: a bundler may
 * do the building, and TypeScript 5 infers `rootDir`.
 */
function withLayout(config: Config, manifest: Manifest): Config {
  const folder = posix.dirname(config.path);
  const { options, fileNames } = config;
  const entries = entryPathsOf(manifest)
    .map((entry) => posix.join(folder, entry))
    .filter((entry) => !fileNames.includes(entry));
  const hasSource = (pattern: string) => {
    const [start = "", end] = stemOf(pattern).split("*");
    return fileNames.some((name) => (end === undefined ? stemOf(name) === start : name.startsWith(start)));
  };

  const outDirs = [options.declarationDir, options.outDir, ...entries.map((entry) => posix.dirname(entry))];
  for (const outDir of outDirs) {
    for (const rootDir of [options.rootDir, `${folder}/src`, folder]) {
      if (outDir === undefined || rootDir === undefined || outDir === rootDir) continue;
      if (!entries.some((entry) => isInside(entry, outDir) && hasSource(rootDir + entry.slice(outDir.length))))
        continue;
      Object.assign(options, { rootDir, outDir, declarationDir: undefined });
      return config;
    }
  }
  return config;
}
