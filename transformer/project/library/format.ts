// The file that `di-gen library` writes. It is a stored format: docs/publishing.md describes it.
import { createHash } from "node:crypto";
import { ProjectError } from "../failures.js";
import { shown } from "../paths.js";

export const libraryFileName = "di-gen.library.json";

const version = 1;

export type ModuleType = "module" | "commonjs";

/** Every path counts from the folder of the package. */
export interface Library {
  /** The `type` of the package. */
  readonly type: ModuleType;
  /** For each declaration file, the source that it was built from, and what kind of module it was built as. */
  readonly declarations: Readonly<Record<string, { readonly source: string; readonly type: ModuleType }>>;
  /** The digest of each built file that would differ if the sources were no longer these. */
  readonly built: Readonly<Record<string, string>>;
  readonly sources: Readonly<Record<string, string>>;
}

/** Line ends do not count, since git may change them. */
export function digestOf(text: string): string {
  return createHash("sha256").update(text.replaceAll("\r\n", "\n")).digest("hex").slice(0, 32);
}

export function printLibrary(library: Library): string {
  return `${JSON.stringify({ version, digest: digestOf(JSON.stringify(library)), library }, null, 2)}\n`;
}

export function parseLibrary(path: string, text: string): Library {
  const stored = parseObject(text);
  if (typeof stored["version"] === "number" && stored["version"] > version) {
    const cause = `${shown(path)} has version ${stored["version"]}, and this di-gen reads up to version ${version}.`;
    throw new ProjectError(`${cause} Upgrade di-gen.`);
  }
  const { library, digest } = stored;
  if (stored["version"] !== version || digest !== digestOf(JSON.stringify(library ?? null)) || !isLibrary(library)) {
    const fix = "Install the package again. If that does not help, its author has to run di-gen library again.";
    throw new ProjectError(`${shown(path)} is damaged. ${fix}`);
  }
  return library;
}

function parseObject(text: string): Record<string, unknown> {
  try {
    return { ...(JSON.parse(text) as object) };
  } catch {
    return {};
  }
}

function isLibrary(value: unknown): value is Library {
  const { declarations, built, sources } = { ...(value as Partial<Library>) };
  const isInPackage = (path: string) => !/^\/|(^|\/)\.\.(\/|$)/.test(path);
  const isTable = (table: unknown, isValue: (each: unknown) => boolean) =>
    typeof table === "object" &&
    table !== null &&
    Object.entries(table).every(([path, each]) => isInPackage(path) && isValue(each));
  const isText = (each: unknown) => typeof each === "string";
  const hasSource = (each: unknown) => isText(sources?.[(each as { source?: string } | null)?.source ?? ""]);
  return isTable(sources, isText) && isTable(built, isText) && isTable(declarations, hasSource);
}
