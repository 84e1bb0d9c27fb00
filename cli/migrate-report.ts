// What migrate prints.
import { shown } from "../transformer/project/paths.js";
import { counted, listed, printable } from "./views/words.js";
import type { Judgement } from "../transformer/foreign/migrate/check/verdicts.js";
import { isUnmet, type Note, type OldGraph, type OldNeed } from "../transformer/foreign/read/old-graph.js";
import { namesOf } from "../transformer/foreign/migrate/spec/names.js";

const verdictWords = { equal: "equal", input: "by an input", different: "different", unread: "not read" };

export function summary(title: string, { providers }: OldGraph, { verdicts, verdictsOtherwise }: Judgement): string {
  const needs = providers.flatMap((provider) => provider.needs);
  const countsOf = (given: Judgement["verdicts"]) =>
    Object.entries(verdictWords)
      .map(([verdict, words]) => counted(needs.filter((need) => given.get(need) === verdict).length, words, words))
      .join(", ");
  return [
    `Read ${counted(providers.length, "provider")} and ${counted(needs.length, "need")} from ${title}.`,
    `Needs: ${countsOf(verdicts)}.`,
    ...(verdictsOtherwise
      ? [`If the code that could change any need changes none: ${countsOf(verdictsOtherwise)}.`]
      : []),
  ].join("\n");
}

export function findings(old: OldGraph, judgement: Judgement): string[] {
  return [...section("Differences", judgement.differences), ...section("Not read", notRead(old, judgement))];
}

/** Each place that was not read, with the needs that it could change. */
export function notRead({ providers, roots }: OldGraph, { unread }: Judgement): Note[] {
  const labels = new Map([
    ...roots.map((root) => [root, `the root ${root.name}`] as const),
    ...providers.flatMap(({ label, needs }) => needs.map((need) => [need, `${label}(${need.name})`] as const)),
  ]);
  const inOrder = unread.toSorted(({ place: one }, { place: other }) =>
    one.file === other.file ? one.line - other.line || one.column - other.column : one.file < other.file ? -1 : 1,
  );
  return inOrder.map(({ place, text, needs, changesAnything }) => {
    const changed = changesAnything
      ? "any need"
      : listed([...new Set(needs.flatMap((need) => labels.get(need) ?? []))]);
    return { place, text: changed === "" ? text : `${text} It could change ${changed}.` };
  });
}

/** A heading and a line for each note, or nothing if there is none. */
export function section(heading: string, notes: readonly Note[]): string[] {
  const lines = notes.map(
    ({ place, text }) => `  ${shown(place.file)}:${place.line}:${place.column}: ${printable(text)}`,
  );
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
  return [...inputs, ...mistyped, ...old.notes];
}

function misfitOf(need: OldNeed): string | undefined {
  if (need.misfits) return "gets something that its type does not admit. The spec casts it.";
  if (need.mayLack) return "is required, but gets nothing under some conditions. The spec then passes undefined.";
  return isUnmet(need) ? "is required, but the old container passes nothing. The spec passes undefined." : undefined;
}
