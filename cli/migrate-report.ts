// What migrate prints.
import { shown } from "../transformer/project/paths.js";
import { counted } from "./views/words.js";
import type { Comparison } from "../transformer/foreign/migrate/check/compare.js";
import { isUnmet, type Note, type OldGraph, type OldNeed } from "../transformer/foreign/read/old-graph.js";
import { namesOf } from "../transformer/foreign/migrate/spec/names.js";

export function summary(title: string, { providers }: OldGraph, { needs, equal, byInput }: Comparison): string {
  const inputs = byInput > 0 ? `, ${byInput.toLocaleString("en")} of them by way of an input` : "";
  return `Read ${counted(providers.length, "provider")} and ${counted(needs, "need")} from ${title}.\n${equal.toLocaleString("en")} of ${counted(needs, "need")} ${equal === 1 ? "is" : "are"} equal in the spec${inputs}.`;
}

/** A heading and a line for each note, or nothing if there is none. */
export function section(heading: string, notes: readonly Note[]): string[] {
  const lines = notes.map(({ place, text }) => `  ${shown(place.file)}:${place.line}:${place.column}: ${text}`);
  return notes.length > 0 ? ["", `${heading} (${notes.length}):`, ...lines] : [];
}

/** What the spec cannot do by itself. */
export function leftToDo(old: OldGraph): Note[] {
  const names = namesOf(old);
  const inputs = old.providers.flatMap((provider) => {
    const { source, place, lifetime } = provider;
    const whose = lifetime === "scoped" ? "the scope's input" : "the input";
    return source.kind === "input" ? [{ place, text: `Pass ${whose} ${names.get(provider)}: ${source.reason}.` }] : [];
  });
  const mistyped = old.providers.flatMap(({ label, needs }) =>
    needs.flatMap((need) => {
      const text = misfitOf(need);
      return text ? [{ place: need.place, text: `${label}(${need.name}) ${text}` }] : [];
    }),
  );
  return [...inputs, ...mistyped, ...old.notes, ...old.unread];
}

function misfitOf(need: OldNeed): string | undefined {
  if (need.misfits) return "gets something that its type does not admit. The spec casts it.";
  if (need.mayLack) return "is required, but gets nothing under some conditions. The spec then passes undefined.";
  return isUnmet(need) ? "is required, but the old container passes nothing. The spec passes undefined." : undefined;
}
