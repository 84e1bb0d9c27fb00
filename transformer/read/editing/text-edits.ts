// Small edits that keep the layout of what is around them.
import type * as TS from "typescript";
import { compareText, type Edit } from "../../diagnostics/diagnostic.js";
import { distinctBy } from "../../distinct-by.js";

export function insertion({ fileName }: TS.SourceFile, at: number, text: string): Edit {
  return { file: fileName, start: at, end: at, text };
}

export function removal({ fileName }: TS.SourceFile, start: number, end: number): Edit {
  return { file: fileName, start, end, text: "" };
}

export function replacement(node: TS.Node, text: string): Edit {
  return { file: node.getSourceFile().fileName, start: node.getStart(), end: node.end, text };
}

/** The line break and indent before a node that starts its line, or else a space. */
export function gapBefore(node: TS.Node): string {
  const before = node.getSourceFile().text.slice(node.pos, node.getStart());
  return /\r?\n[ \t]*$/.exec(before)?.[0] ?? " ";
}

/** Adds to a list that brackets or braces enclose. Two additions to one list may both be made. */
export function append(list: TS.Node, elements: readonly TS.Node[], text: string): Edit {
  const file = list.getSourceFile();
  const last = elements.at(-1);
  return last ? insertion(file, last.end, `,${gapBefore(last)}${text}`) : insertion(file, list.getStart() + 1, text);
}

export function withoutElement(elements: TS.NodeArray<TS.Node>, element: TS.Node): Edit {
  const file = element.getSourceFile();
  const index = elements.indexOf(element);
  const [previous, next] = [elements[index - 1], elements[index + 1]];
  if (next) return removal(file, element.getStart(), next.getStart());
  return previous ? removal(file, previous.end, element.end) : removal(file, element.getStart(), elements.end);
}

/** In the order of the text, or none if two overlap. Edits that touch are joined, so they may be made in any order. */
export function joined(made: readonly Edit[]): Edit[] {
  const edits: Edit[] = [];
  const sorted = distinctBy(made, (edit) => JSON.stringify(edit)).sort(
    (one, other) => compareText(one.file, other.file) || one.start - other.start || one.end - other.end,
  );
  for (const edit of sorted) {
    const last = edits.at(-1);
    if (last?.file !== edit.file || last.end < edit.start) edits.push(edit);
    else if (last.end > edit.start) return [];
    else edits.splice(-1, 1, { ...last, end: edit.end, text: last.text + edit.text });
  }
  return edits;
}
