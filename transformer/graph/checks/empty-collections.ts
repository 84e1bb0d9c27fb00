import { text } from "../../diagnostics/diagnostic.js";
import { isNode } from "../data/nodes.js";
import { describeNeed, pathTo } from "../data/paths.js";
import { findSupplies } from "../data/supplies.js";
import { mayBeOffered } from "../fixes/test-doubles.js";
import { fillingFix, unlistedMembers } from "../guesses/collections.js";
import { allowancesFor } from "../guesses/guess.js";
import type { Finding, Wiring } from "../wiring.js";

const mostListed = 5;

/** DI104. An optional collection falls back to its default, which is no surprise. */
export function checkEmptyCollections({ nodes, scopes, levels }: Wiring): Finding[] {
  return [...scopes, ...nodes].flatMap((consumer) =>
    findSupplies(consumer.supplies, "collection").flatMap(({ need, items }): Finding[] => {
      if (items.length > 0 || need.shape.kind !== "collection") return [];
      const { element } = need.shape;
      const classes = unlistedMembers(consumer, element, levels);
      const isAllowed = allowancesFor(levels, { code: "DI203", consumer, need }).length > 0;
      if (classes.length === 0 || isAllowed) return [];
      const diagnostic = {
        code: "DI104",
        place: need.place,
        message: text`${describeNeed(consumer, need)} is empty: no provider of ${element.label} is listed in its reach`,
        path: pathTo(consumer, need),
        notes: classes
          .filter((source) => mayBeOffered(source, levels.catalog))
          .slice(0, mostListed)
          .map((source) => text`fits: ${source.label} (${source.place})`),
        fix: fillingFix(need.shape, classes, consumer, levels),
      } as const;
      return [{ diagnostic, nodes: [consumer].filter(isNode) }];
    }),
  );
}
