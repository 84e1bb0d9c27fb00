// Makes edits in a text.
import type * as TS from "typescript";
import { distinctBy } from "../../../distinct-by.js";
import { ProjectError } from "../../../project/failures.js";
import { shown } from "../../../project/paths.js";
import type { Edit } from "../../../results.js";

/** The line break that most of the text's lines have. */
export function lineBreakOf(text: string): string {
  const count = (pattern: RegExp) => text.match(pattern)?.length ?? 0;
  const [both, feeds, returns] = [count(/\r\n/g), count(/(?<!\r)\n/g), count(/\r(?!\n)/g)];
  return both > feeds && both >= returns ? "\r\n" : returns > feeds ? "\r" : "\n";
}

export function edited(text: string, edits: readonly Edit[]): string {
  const lineBreak = lineBreakOf(text);
  const isInsertion = ({ start, end }: Edit) => Number(start === end);
  const sorted = distinctBy(edits, (edit) => JSON.stringify([edit.start, edit.end, edit.text])).sort(
    (one, other) => one.start - other.start || isInsertion(other) - isInsertion(one) || other.end - one.end,
  );
  let [result, done] = ["", 0];
  for (const edit of withoutSpareLines(text, sorted)) {
    // Two removals may both take the space between them.
    if (edit.start < done && edit.text !== "" && text.slice(edit.start, done).trim() !== "")
      throw new ProjectError(`Two changes to ${shown(edit.file)} overlap, so nothing was written. Please report this.`);
    result += text.slice(done, Math.max(done, edit.start)) + edit.text.replace(/\r\n|\r|\n/g, lineBreak);
    done = edit.end;
  }
  return result + text.slice(done);
}

/** Where whole lines go, no run of blank lines is left, and none at the start or the end of a block. */
function withoutSpareLines(text: string, sorted: readonly Edit[]): Edit[] {
  const startsLine = (offset: number) =>
    offset === 0 || offset === text.length || /[\r\n]/.test(text.charAt(offset - 1));
  const isOfLines = ({ start, end, text: given }: Edit) =>
    given === "" && start < end && startsLine(start) && startsLine(end);
  const merged: Edit[] = [];
  for (const edit of sorted) {
    const last = merged.at(-1);
    if (last && edit.start < last.end && edit.end <= last.end) continue;
    const joins =
      last && isOfLines(last) && isOfLines(edit) && text.slice(last.end, Math.max(last.end, edit.start)).trim() === "";
    if (joins) merged[merged.length - 1] = { ...last, end: edit.end };
    else merged.push(edit);
  }
  return merged.map((edit, index) => {
    if (!isOfLines(edit)) return edit;
    const [floor, ceiling] = [merged[index - 1]?.end ?? 0, merged[index + 1]?.start ?? text.length];
    const [before, after] = [
      text.slice(Math.max(0, edit.start - 200), edit.start),
      text.slice(edit.end, ceiling).slice(0, 200),
    ];
    const blankBefore = /\n([ \t]*\r?\n)$/.exec(before)?.[1];
    const blankAfter = /^[ \t]*(\r\n|\r|\n)/.exec(after)?.[0];
    const opens = (edit.start === 0 && index === 0) || /[{([][ \t]*\r?\n$/.test(before);
    if (blankAfter && (opens || blankBefore)) return { ...edit, end: edit.end + blankAfter.length };
    const closes = /^[ \t]*[})\]]/.test(after) || (edit.end === text.length && index === merged.length - 1);
    if (blankBefore && closes && edit.start - blankBefore.length >= floor)
      return { ...edit, start: edit.start - blankBefore.length };
    // Lines that stood apart from each other stay apart.
    const gap =
      !blankBefore &&
      !blankAfter &&
      !opens &&
      !closes &&
      before !== "" &&
      after !== "" &&
      /\n[ \t]*\r?\n/.test(text.slice(edit.start, edit.end));
    return gap ? { ...edit, text: "\n" } : edit;
  });
}

/**
 * Removes a statement, member or decorator. Its lines go too if nothing else stands on them, and comments stay.
 * `end` may lie past the node, to take a comma with it.
 */
export function without(node: TS.Node, end = node.end): Edit {
  const { text, fileName: file } = node.getSourceFile();
  const start = node.getStart();
  let lineStart = start;
  while (/[ \t]/.test(text.charAt(lineStart - 1))) lineStart--;
  const [after = "", lineBreak] = /^[ \t]*(\r\n|\r|\n|$)?/.exec(text.slice(end)) ?? [];
  const startsLine = lineStart === 0 || /[\r\n]/.test(text.charAt(lineStart - 1));
  if (lineBreak === undefined) return { file, start, end: end + after.length, text: "" };
  return { file, start: lineStart, end: startsLine ? end + after.length : end, text: "" };
}
