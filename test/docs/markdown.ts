// Reads the manual's pages: their fences, headings and links.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { checkout } from "../support/project";

const fencePattern = /^( *)(`{3,}|~{3,})(.*)\n([^]*?)^ *\2[ \t]*$/gm;

const inFolder = (folder) => readdirSync(join(checkout, folder)).map((name) => `${folder}/${name}`);

export const pages = ["README.md", ...inFolder("docs").filter((path) => path.endsWith(".md"))];

export const readPage = (page) => readFileSync(join(checkout, page), "utf8").replaceAll("\r\n", "\n");

export function fencesOf(markdown) {
  return [...markdown.matchAll(fencePattern)].map(({ 1: indent, 3: info, 4: body, index }) => {
    const [language, ...words] = info.trim().split(/\s+/);
    const line = markdown.slice(0, index).split("\n").length;
    return { language, words, line, text: body.replace(new RegExp(`^${indent}`, "gm"), "") };
  });
}

/** The text under a heading of the second level. */
export function sectionOf(markdown, heading) {
  const section = markdown.split(/^## /m).find((each) => each.startsWith(`${heading}\n`));
  if (!section) throw new Error(`There is no section "${heading}".`);
  return section;
}

const proseOf = (markdown) => markdown.replace(fencePattern, "");

export function relativeLinksOf(markdown) {
  const links = proseOf(markdown)
    .replace(/`[^`\n]*`/g, "")
    .matchAll(/\]\(([^)\s]+)\)/g);
  return [...links].map((link) => link[1]).filter((target) => !/^[a-z]+:/.test(target));
}

/** As GitHub makes them from headings. */
export function anchorsOf(markdown) {
  const seen = new Map();
  return [...proseOf(markdown).matchAll(/^#+ (.*)$/gm)].map(([, heading]) => {
    const anchor = heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-");
    const count = seen.get(anchor) ?? 0;
    seen.set(anchor, count + 1);
    return count > 0 ? `${anchor}-${count}` : anchor;
  });
}

/** The fences of a page in docs/ that have a `file=`, by that name. */
export function filesOfPage(name) {
  const fences = fencesOf(readFileSync(join(checkout, "docs", name), "utf8"));
  return Object.fromEntries(
    fences.flatMap(({ words, text }) =>
      words.filter((word) => word.startsWith("file=")).map((word) => [word.slice("file=".length), text]),
    ),
  );
}
