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

/** Words with places and offers among them. Rendering decides what the paths are relative to, and shows no offer. */
export type Text = readonly (string | Place | Offer)[];

/** What the words beside it propose, as data. It becomes a `Fix` when someone asks for its edits. */
export interface Offer {
  readonly title: Text;
  readonly changes: readonly Change[];
}

export type Change = { readonly at: Place } & (
  | {
      readonly kind: "add entry" | "add modifier" | "move out" | "replace" | "replace source" | "expose";
      readonly code: Snippet;
    }
  /** A class of the `discover` at that place gets an entry like it, with the code as one more modifier. */
  | { readonly kind: "list beside"; readonly source: Snippet; readonly code: Snippet }
  /** The code replaces the part of a need's annotation that has the type of this handle. */
  | { readonly kind: "retype"; readonly handle: number; readonly code: Snippet }
  | { readonly kind: "remove" | "export" | "destructure" }
);

/** Code to paste. What its strings call is a marker or a global. */
export type Snippet = readonly (string | Named)[];

/** Something that a snippet names. A `handle` is that of a `TypeRef`. */
export type Named = { readonly shown: string } & (
  | { readonly kind: "type"; readonly handle: number; readonly writtenAt?: Place }
  | { readonly kind: "class"; readonly handle: number; readonly hasArguments: boolean }
  | { readonly kind: "function" | "copy"; readonly place: Place }
  | { readonly kind: "export"; readonly from: string }
);

export function offer(title: Text, ...changes: Change[]): Text {
  return [{ title, changes }];
}

export function isOffer(word: Text[number]): word is Offer {
  return typeof word === "object" && "changes" in word;
}

export function isPlace(word: Text[number]): word is Place {
  return typeof word === "object" && "file" in word;
}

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
  /** The fixes that can be spelled out. The generator leaves them to `Generation.fixesOf`, as they take time. */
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
