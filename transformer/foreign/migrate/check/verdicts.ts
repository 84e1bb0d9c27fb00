// What a comparison comes to for each need.
import { distinctBy } from "../../../distinct-by.js";
import { needsOf, type Note, type OldGraph, type OldNeed, type Unread } from "../../read/old-graph.js";
import type { Comparison, Difference } from "./compare.js";

export type Verdict = "equal" | "input" | "different" | "unread";

export interface Judgement {
  /** For each need and each root. */
  readonly verdicts: ReadonlyMap<OldNeed, Verdict>;
  /** Set if some code could change anything. These are the verdicts that hold if it changes nothing. */
  readonly verdictsOtherwise: ReadonlyMap<OldNeed, Verdict> | undefined;
  /** The differences that nothing unread accounts for. */
  readonly differences: readonly Note[];
  readonly unread: readonly Unread[];
}

/**
 * A spec may be right to differ where the old container was not read, so that is no difference. What could change
 * anything excuses nothing, or one such line would turn the whole check off.
 */
export function judge(old: OldGraph, comparison: Comparison): Judgement {
  const unread = [...old.unread, ...comparison.unread];
  const limited = unread.filter(({ changesAnything }) => !changesAnything);
  const excused = new Set(old.unread.flatMap(({ needs, changesAnything }) => (changesAnything ? [] : needs)));
  const all = needsOf(old);
  const needsAt = ({ need, provider }: Difference) =>
    need ? [need] : all.filter(({ providers }) => provider && providers.includes(provider));
  const found = comparison.differences.map((difference) => ({ difference, needs: needsAt(difference) }));
  const sure = found.filter(({ needs }) => needs.length === 0 || !needs.every((need) => excused.has(need)));
  const different = new Set(sure.flatMap(({ needs }) => needs));
  const verdictOf = (need: OldNeed, unsure: ReadonlySet<OldNeed>): Verdict => {
    if (different.has(need)) return "different";
    if (!comparison.compared.has(need)) return sure.length > 0 ? "different" : "unread";
    if (unsure.has(need)) return "unread";
    return need.providers.some(({ source }) => source.kind === "input") ? "input" : "equal";
  };
  const verdictsGiven = (doubts: readonly Unread[]) => {
    const unsure = new Set(doubts.flatMap(({ needs }) => needs));
    return new Map(all.map((need) => [need, verdictOf(need, unsure)]));
  };
  const unsettled = found
    .filter((each) => !sure.includes(each))
    .map(({ difference: { place, text } }) => ({
      place,
      text: `As far as the old container was read: ${text}`,
      changesAnything: false,
      tokens: [],
      needs: [],
    }));
  return {
    verdicts: verdictsGiven(unread),
    verdictsOtherwise: limited.length < unread.length ? verdictsGiven(limited) : undefined,
    differences: once(sure.map(({ difference }) => difference)),
    unread: [...unread, ...once(unsettled)],
  };
}

/** The instances of one class share their places and their words. */
function once<T extends Note>(notes: readonly T[]): T[] {
  return distinctBy(notes, ({ place, text }) => JSON.stringify([place, text]));
}
