// The code that a fix would paste. It keeps what each name stands for, so that the edit can import it.
import type { Snippet } from "../../diagnostics/diagnostic.js";
import { type Need, wordingOf } from "../data/needs.js";
import type { Source } from "../data/sources.js";
import type { TypeRef } from "../data/types.js";

/** A plain string may name di-gen's markers and globals, and nothing of the user's. */
export type Pasted = Snippet | string;

/** Strings that touch are joined, so that a marker stays beside its bracket. */
export function snippet(texts: TemplateStringsArray, ...inserts: Pasted[]): Snippet {
  const parts: Snippet[number][] = [];
  for (const part of texts.flatMap((text, index) => [text, inserts[index] ?? []].flat())) {
    const last = parts.at(-1);
    if (typeof part === "string" && typeof last === "string") parts[parts.length - 1] = last + part;
    else parts.push(part);
  }
  return parts;
}

export function shown(code: Pasted): string {
  return typeof code === "string" ? code : code.map((part) => (typeof part === "string" ? part : part.shown)).join("");
}

/** Whether the user has nothing left to fill in. */
export function isComplete(code: Snippet): boolean {
  return code.every((part) => typeof part !== "string" || !part.includes("…"));
}

/** A need's type is pasted as its user wrote it. */
export function typeOf(subject: Need | TypeRef): Snippet {
  return "handle" in subject
    ? [{ kind: "type", shown: subject.label, handle: subject.handle }]
    : [{ kind: "type", shown: wordingOf(subject), handle: subject.type.handle, writtenAt: subject.place }];
}

/** The class or function, as an entry lists it. */
export function sourceOf(source: Source): Snippet {
  const { construction, label, type, place } = source;
  return construction.kind === "new"
    ? [{ kind: "class", shown: label, handle: type.handle, hasArguments: true }]
    : [{ kind: "function", shown: label, place }];
}

/** The class or function without its type arguments. */
export function nameOf(source: Source): Snippet {
  const { construction, name, type, place } = source;
  return construction.kind === "new"
    ? [{ kind: "class", shown: name, handle: type.handle, hasArguments: false }]
    : [{ kind: "function", shown: name, place }];
}
