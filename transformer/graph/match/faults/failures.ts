import { text } from "../../../diagnostics/diagnostic.js";
import { type Need, wantedBy, wordingOf } from "../../data/needs.js";
import { type Consumer, isNode, type SupplyOf } from "../../data/nodes.js";
import { describeNeed } from "../../data/paths.js";
import { usesOf } from "../../data/uses.js";
import { binding } from "../../fixes/changes.js";
import { shown } from "../../fixes/snippets.js";
import type { Finding } from "../../wiring.js";

export interface Failed {
  readonly consumer: Consumer;
  readonly supply: SupplyOf<"missing">;
}

/** One finding for each cause. It names every need that its fix would feed. */
export function reportFailures(causes: readonly (readonly Failed[])[], consumers: readonly Consumer[]): Finding[] {
  const open = causes.length === 0 ? [] : consumers.flatMap(openNeedsOf);
  return causes.flatMap((failed) => {
    const [first] = failed;
    if (!first) return [];
    const { need, failure } = first.supply;
    const diagnostic = failure.explain();
    const sharing = new Set(failed.map(({ consumer, supply }) => describeNeed(consumer, supply.need)));
    const fed = new Set(open.filter((each) => failure.feeds?.(each.need)).map(({ label }) => label));
    const [, ...others] = sharing;
    const more = [...fed].filter((label) => !sharing.has(label));
    const notes = [
      ...(diagnostic.notes ?? []),
      ...(others.length > 0 ? [text`also needed by ${others.join(", ")}`] : []),
      ...(more.length > 0 ? [text`the fix would also feed ${more.join(", ")}`] : []),
    ];
    const apart = shown(binding(need, `use<${wordingOf(need)}>("…")`));
    const fix =
      failure.isByName && others.length + more.length > 0
        ? text`if all of these are one value, ${diagnostic.fix}; if not, give each value its own name and bind it with ${apart}`
        : diagnostic.fix;
    return [
      { diagnostic: { ...diagnostic, notes, fix }, nodes: failed.map(({ consumer }) => consumer).filter(isNode) },
    ];
  });
}

/** The needs that a new provider could change: those that have nothing, and collections. */
function openNeedsOf(consumer: Consumer): { need: Need; label: string }[] {
  return usesOf(consumer).flatMap(({ slot, supply, isBound }) => {
    const isOpen = supply.kind === "missing" || supply.kind === "collection" || (supply.kind === "absent" && !isBound);
    const label = describeNeed(consumer, slot);
    return isOpen ? wantedBy(supply.need).map((need) => ({ need, label })) : [];
  });
}
