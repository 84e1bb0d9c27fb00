// The comments on a registration go with it into the spec, if the code around them goes too.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import type { Attempt } from "./attempt.js";
import type { Facts } from "./facts.js";
import { isLink } from "./sites.js";

export function carryRemarks({ sites }: Facts, { moved, removals }: Attempt): void {
  const edits = removals.edits();
  const carried = new Set<string>();
  for (const [provider, origin] of moved.origins) {
    const [site] = "token" in origin && origin.moment ? sites.of(origin) : [];
    if (!site) continue;
    const { text, fileName } = site.getSourceFile();
    const isLost = ({ pos }: TS.CommentRange) =>
      edits.some(({ file, start, end }) => file === fileName && start <= pos && pos < end);
    const isNew = ({ pos }: TS.CommentRange) => carried.size < carried.add(`${fileName}:${pos}`).size;
    const lines = commentsOn(site)
      .filter((each) => isLost(each) && isNew(each))
      .flatMap(({ pos, end }) => text.slice(pos, end).split(/\r\n|\r|\n/))
      .map((line) => line.replace(/^\s*(\/\/+|\/\*+|\*(?!\/))|\*\/\s*$/g, "").trim());
    provider.remarks = lines.filter((line) => saysMore(line, `${provider.label} ${provider.name}`));
  }
}

/** Those above it and behind it, and above the statements that it stands in. */
function commentsOn(site: TS.Node): TS.CommentRange[] {
  const { text } = site.getSourceFile();
  const starts = isLink(site) ? [site.expression.expression.end] : [];
  for (let node = site; !ts.isSourceFile(node); node = node.parent) starts.unshift(node.pos);
  const end = site.end + Number(/[,;]/.test(text.charAt(site.end)));
  return [
    ...starts.flatMap((start) => ts.getLeadingCommentRanges(text, start) ?? []),
    ...(ts.getTrailingCommentRanges(text, end) ?? []),
  ];
}

/** A comment that only repeats the name, or speaks to a linter, is not worth carrying. */
function saysMore(line: string, names: string): boolean {
  const words = line.toLowerCase().match(/\p{L}+/gu) ?? [];
  const isNew = (word: string) => !names.toLowerCase().includes(word.replace(/s$/, ""));
  return !/^(eslint|@ts-|prettier|biome)/.test(line) && words.some(isNew);
}
