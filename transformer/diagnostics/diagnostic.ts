import { distinctBy } from "../distinct-by.js";
import { type DiagnosticCode, registry } from "./registry.js";

export interface Place {
  /** Absolute, with forward slashes. */
  readonly file: string;
  /** Both count from 1. */
  readonly line: number;
  readonly column: number;
  /** In UTF-16 units of the decoded text, as the compiler counts. */
  readonly start: number;
  readonly length: number;
}

export function placeKey({ file, start }: Place): string {
  return `${file}:${start}`;
}

/** Words with places among them. Rendering decides what the paths are relative to. */
export type Text = readonly (string | Place)[];

/** Replaces the text between two offsets, which count as those of a `Place` do. */
export interface Edit {
  readonly file: string;
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Its edits do not overlap, and all refer to the text as it was. */
export interface Fix {
  readonly title: Text;
  readonly edits: readonly Edit[];
}

export interface Diagnostic {
  readonly code: DiagnosticCode;
  readonly place: Place;
  readonly message: Text;
  /** From a root to the fault, such as `App.server`, `Server(routes)`. */
  readonly path?: readonly string[] | undefined;
  /** Near misses, candidates and the like, one per line. */
  readonly notes?: readonly Text[] | undefined;
  readonly fix: Text;
  /** The ways of making that fix which can be spelled out. */
  readonly fixes?: readonly Fix[];
  /** Set for a warning that is an error here, such as a guess in a container with `exact()`. */
  readonly isRefused?: boolean;
  /** Set for an error of an audit that happens only in some runs, and so is a warning. */
  readonly isUncertain?: boolean;
}

export function text(words: TemplateStringsArray, ...inserts: (string | number | Place | Text)[]): Text {
  return words.flatMap((word, index) => {
    const insert = inserts[index] ?? "";
    return [word, typeof insert === "number" ? String(insert) : insert].flat();
  });
}

export function severityOf(diagnostic: Diagnostic): "error" | "warning" {
  if (diagnostic.isUncertain) return "warning";
  return diagnostic.isRefused || registry[diagnostic.code].severity === "error" ? "error" : "warning";
}

/** As a warning, a guess does not fail a strict run. */
export function isGuess({ code }: Pick<Diagnostic, "code">): boolean {
  return registry[code].severity === "guess";
}

export function isError(diagnostic: Diagnostic): boolean {
  return severityOf(diagnostic) === "error";
}

/** The same for one fault, whichever container or root led to it. */
export function identityOf({ code, place, message }: Diagnostic): string {
  return JSON.stringify([code, place.file, place.start, message]);
}

/** Each fault once, in the order of the sources. */
export function distinct(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return distinctBy(diagnostics, identityOf).sort(
    (a, b) => compareText(a.place.file, b.place.file) || a.place.start - b.place.start,
  );
}

/** By code unit, so that no order depends on the machine's locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
