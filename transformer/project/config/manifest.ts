import type { Disk } from "../disk.js";
import { findUp } from "../paths.js";

export type Manifest = Readonly<Record<string, unknown>>;

/** A package.json. The compiler, too, reads a broken one as an empty one. */
export function readManifest(path: string | undefined, disk: Disk): Manifest {
  try {
    return { ...(JSON.parse((path && disk.text(path)) ?? "{}") as Manifest) };
  } catch {
    return {};
  }
}

/** The paths and patterns of all that the package offers to import. */
export function entryPathsOf(manifest: Manifest): string[] {
  const stringsIn = (value: unknown): string[] =>
    typeof value === "string" ? [value] : Object.values(value ?? {}).flatMap(stringsIn);
  return ["exports", "types", "typings", "main", "module"].flatMap((field) => stringsIn(manifest[field]));
}

export function nearestManifest(folder: string, disk: Disk): string | undefined {
  return findUp(folder, "package.json", (path) => disk.kind(path) === "file");
}

/** The package.json of a package, as an import in the folder would find it. */
export function installedManifest(name: string, folder: string, disk: Disk): string | undefined {
  return findUp(folder, `node_modules/${name}/package.json`, (path) => disk.kind(path) === "file");
}

export function installedVersion(name: string, folder: string, disk: Disk): string | undefined {
  const { version } = readManifest(installedManifest(name, folder, disk), disk);
  return typeof version === "string" ? version : undefined;
}

export const oldestCompiler = "5.4";

/** Whether a version such as "5.3.2" comes before one such as "5.4". */
export function isBefore(version: string, oldest: string): boolean {
  const [major = 0, minor = 0] = version.split(".").map((part) => Number.parseInt(part));
  const [oldestMajor = 0, oldestMinor = 0] = oldest.split(".").map(Number);
  return major < oldestMajor || (major === oldestMajor && minor < oldestMinor);
}
