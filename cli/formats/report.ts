import {
  type Diagnostic,
  type Edit,
  type Place,
  relativePath,
  renderDetails,
  renderText,
} from "../../transformer/results.js";

export interface Report {
  readonly diagnostics: readonly Diagnostic[];
  /** For an audit: the code whose effect is not known. */
  readonly unread?: readonly { readonly place: Pick<Place, "file" | "line" | "column">; readonly text: string }[];
}

export function shownPath(file: string): string {
  return relativePath(process.cwd(), file);
}

/** The first line, then the path and the notes, each on a line of its own. */
export function messageOf(diagnostic: Diagnostic): string {
  const base = process.cwd();
  return [renderText(diagnostic.message, base), ...renderDetails(diagnostic, base).slice(0, -1)].join("\n");
}

/** A fix that cannot be spelled out has its words, and no edits. */
export function fixesOf({ fix, fixes = [] }: Diagnostic): { title: string; edits: Edit[] }[] {
  return (fixes.length > 0 ? fixes : [{ title: fix, edits: [] }]).map(({ title, edits }) => ({
    title: renderText(title, process.cwd()),
    edits: edits.map(({ file, start, end, text }) => ({ file: shownPath(file), start, end, text })),
  }));
}
