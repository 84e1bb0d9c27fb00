// Which group of the spec each provider goes in, where the old code's own modules do not say.
import { posix } from "node:path";
import { groupBy } from "../../../group-by.js";
import { pascalCase } from "../../read/code.js";
import type { OldProvider } from "../../read/old-graph.js";

/** A module with more providers than this is divided, and a folder with fewer than that is no group. */
const [mostInModule, fewestInFolder] = [60, 6];

/** One function that registers everything is no module. If it is long, the folders of its classes take its place. */
export function regroup(providers: readonly OldProvider[]): void {
  const modules = groupBy(providers, ({ module }) => module);
  for (const own of modules.values()) {
    if (modules.size === 1 || own.length > mostInModule) for (const provider of own) provider.module = undefined;
    if (own.length > mostInModule) divide(own, 0);
  }
}

function foldersOf({ source }: OldProvider): string[] {
  const file = (source.kind === "inline" ? source.wraps : "file" in source ? source : undefined)?.file;
  return file === undefined ? [] : posix.dirname(file).split("/");
}

function divide(providers: readonly OldProvider[], depth: number): void {
  const byFolder = groupBy(providers, (each) => foldersOf(each)[depth]);
  byFolder.delete(undefined);
  for (const [folder, own] of byFolder) {
    if (own.length < fewestInFolder) continue;
    // A folder that holds all of them, such as src, says nothing.
    if (byFolder.size > 1) for (const provider of own) provider.module = pascalCase(folder!);
    if (own.length > mostInModule || byFolder.size === 1) divide(own, depth + 1);
  }
}
