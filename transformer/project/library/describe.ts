// Works out the library file of a package that has been built.
import { posix } from "node:path";
import picomatch from "picomatch";
import { type Diagnostic, type GeneratedFile, readLibrary, relativePath } from "../../index.js";
import { type Manifest, nearestManifest, readManifest } from "../config/manifest.js";
import { readConfig } from "../config/tsconfig.js";
import { Disk } from "../disk.js";
import { ProjectError } from "../failures.js";
import { loadProject } from "../load/load.js";
import { findUp, isInside, shown } from "../paths.js";
import { digestOf, libraryFileName, type ModuleType, printLibrary } from "./format.js";
import { layoutOf } from "./layout.js";

export interface Description {
  readonly file: GeneratedFile;
  readonly diagnostics: readonly Diagnostic[];
}

const isDeclaration = (path: string) => /\.d\.[cm]?ts$/.test(path);

export function describeLibrary(configPath: string): Description {
  const disk = new Disk();
  const config = readConfig(configPath, disk);
  const hasName = (path: string) => typeof readManifest(path, disk)["name"] === "string";
  const manifestPath = findUp(posix.dirname(config.path), "package.json", hasName);
  if (manifestPath === undefined)
    throw new ProjectError(`${shown(config.path)} is in no package. Give the library a package.json with a "name".`);
  const folder = posix.dirname(manifestPath);
  const manifest = readManifest(manifestPath, disk);
  const input = loadProject(config, undefined, { disk, onDemand: true });
  const own = input.program
    .getSourceFiles()
    .map(({ fileName }) => fileName)
    .filter((path) => isInside(path, folder) && !isDeclaration(path));
  const { sourceOf, entries, built } = layoutOf(folder, manifest, config, own, disk);
  const { sources, names, diagnostics } = readLibrary(input, { folder, entries, importable: [...sourceOf.values()] });
  assertBuilt(names, built.filter(isDeclaration), disk);

  const inPackage = (path: string) => relativePath(folder, path);
  // A group shows in the script of its module, and not in the declarations.
  const telling = built.filter(
    (path) => isDeclaration(path) || (/js$/.test(path) && disk.text(path)?.includes("di-gen")),
  );
  const declarations = [...sourceOf].map(([path, source]) => {
    return [inPackage(path), { source: inPackage(source), type: moduleTypeOf(path, disk) }] as const;
  });
  const text = printLibrary({
    type: moduleTypeOf(manifestPath, disk),
    declarations: Object.fromEntries(declarations),
    built: Object.fromEntries(telling.map((path) => [inPackage(path), digestOf(disk.text(path) ?? "")])),
    sources,
  });
  const path = `${commonFolderOf([...sourceOf.keys()])}/${libraryFileName}`;
  assertPacked(inPackage(path), manifest, manifestPath);
  return { file: { path, text }, diagnostics };
}

function moduleTypeOf(path: string, disk: Disk): ModuleType {
  if (/\.[cm]ts$/.test(path)) return path.endsWith(".mts") ? "module" : "commonjs";
  return readManifest(nearestManifest(posix.dirname(path), disk), disk)["type"] === "module" ? "module" : "commonjs";
}

function commonFolderOf(paths: readonly string[]): string {
  let folder = posix.dirname(paths[0] ?? "");
  while (!paths.every((path) => isInside(path, folder))) folder = posix.dirname(folder);
  return folder;
}

/** An export that no declaration has is a sure sign of an old build. Times of files are not: caches restore them. */
function assertBuilt(names: readonly string[], declarations: readonly string[], disk: Disk): void {
  const words = new Set(declarations.flatMap((path) => disk.text(path)?.match(/[\p{ID_Continue}$]+/gu) ?? []));
  const lacking = names.find((name) => name !== "default" && /^[\p{ID_Continue}$]+$/u.test(name) && !words.has(name));
  if (lacking !== undefined)
    throw new ProjectError(`The package exports ${lacking}, which its declarations lack. Build the package first.`);
}

function assertPacked(path: string, { files }: Manifest, manifestPath: string): void {
  if (!Array.isArray(files)) return;
  const patterns = files.map((each) => String(each).replace(/^\.?\/|\/$/g, "")).filter((each) => /^[^!]/.test(each));
  if (patterns.some((pattern) => picomatch.isMatch(path, [pattern, `${pattern}/**`], { dot: true }))) return;
  throw new ProjectError(`The "files" of ${shown(manifestPath)} would leave ${path} out of the package. Add it there.`);
}
