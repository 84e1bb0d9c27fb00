// A change to a file, as git shows and applies it.
import { existsSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { shown } from "../paths.js";
import type { Rewrite } from "./journal.js";

export function patchOf({ path, before, text }: Rewrite): string {
  const mark = existsSync(path) && readFileSync(path, "utf8").startsWith("\uFEFF") ? "\uFEFF" : "";
  const name = (side: string, content: string | undefined) =>
    content === undefined ? "/dev/null" : posix.join(side, shown(path));
  const [from, to] = [before, text].map((content) => (content === undefined ? "" : mark + content));
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  return createTwoFilesPatch(name("a", before), name("b", text), from!, to!, undefined, undefined, options);
}
