import { text } from "../../diagnostics/diagnostic.js";
import { undecorated } from "../data/nodes.js";
import { describeNeed } from "../data/paths.js";
import { bind, bindAsItIs, type Evidence, type Guess, mentionOf } from "./guess.js";

/** DI211: a `.spread()` lists members that nobody picked, so one may share a parameter's name by chance. */
export function spreadOverDefaults(evidence: Evidence): Guess[] {
  return evidence.matched.flatMap((use): Guess[] => {
    const { consumer, slot, supply } = use;
    const member = undecorated(supply.node);
    const isByName = supply.rule === "name" && supply.need.named === undefined;
    if (!slot.hasDefault || !isByName || !member.provider || member.source.construction.kind !== "member") return [];
    return [
      {
        code: "DI211",
        consumer,
        need: slot,
        message: text`the default of ${describeNeed(consumer, slot)} is replaced by ${mentionOf(member)}, a member of a spread that has its name`,
        taken: { meant: "that member is meant", line: bindAsItIs(use, evidence) },
        other: {
          meant: "it should keep its default",
          line: bind(use, "absent()", evidence) ?? text`rename ${slot.name} (${slot.place})`,
        },
      },
    ];
  });
}
