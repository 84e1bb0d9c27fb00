// The rules of matching know nothing of `when`. A need whose answer depends on one is matched once for each side.
import { text } from "../../diagnostics/diagnostic.js";
import { limits } from "../../diagnostics/registry.js";
import type { Listing, Row } from "../data/listings.js";
import type { Need } from "../data/needs.js";
import { isWithin, type Supply } from "../data/nodes.js";
import { describeNeed } from "../data/paths.js";
import { onEachSide } from "../data/sides.js";
import { captive } from "./faults/captive.js";
import { applies, fail, type Search } from "./search.js";

/** What `find` gives, or a choice between what it gives on each side of the `when`s that it came across. */
export function choosing(need: Need, search: Search, find: (side: Search) => Supply): Supply {
  if (search.levels.conditions.length === 0) return find(search);
  const join = (listing: Listing, ifTrue: Supply, ifFalse: Supply): Supply => {
    if (areSame(ifTrue, ifFalse)) return ifTrue;
    const condition = conditionOf(listing, need, search);
    return condition.kind === "node" ? { kind: "choice", need, condition, ifTrue, ifFalse } : condition;
  };
  const supply = onEachSide(search.assumed.sides, (assumed) => find({ ...search, assumed }), join);
  return supply ?? tooManyAnswers(need, search);
}

/** What `find` gives for the first of the rows that is there, on the sides where one is. */
export function whereListed(
  rows: readonly Row[],
  need: Need,
  search: Search,
  find: (side: Search, row: Row) => Supply,
): Supply {
  return choosing(need, search, (side) => {
    const row = rows.find(({ sides }) => side.assumed.isCertain(sides)) ?? rows.find((each) => applies(each, side));
    return row ? find(side, row) : { kind: "omitted", need };
  });
}

/** The supply for a need of the consumer that gets the result of the `when`'s function. */
export function conditionOf(condition: Listing, need: Need, search: Search): Supply {
  const node = search.nodes.condition(condition);
  const { source } = node;
  if (!isWithin(search.owner, node.owner)) return captive(need, source, node.owner, search);
  const { name, place, role } = need;
  return {
    kind: "node",
    need: { name, place, role, type: source.type, shape: { kind: "plain" } },
    node,
    rule: "condition",
    asked: source.type,
  };
}

function areSame(one: Supply, other: Supply): boolean {
  if (one.kind === "node" && other.kind === "node") return one.node === other.node;
  if (one.kind === "argument" && other.kind === "argument") return one.argument === other.argument;
  return one.kind === other.kind && (one.kind === "absent" || one.kind === "omitted");
}

function tooManyAnswers(need: Need, search: Search): Supply {
  return fail(need, search, () => ({
    code: "DI009",
    message: text`the whens that bear on ${describeNeed(search.consumer, need)} give it more than ${limits.answers} different answers`,
    fix: text`nest the whens that exclude each other, or choose inside one function`,
  }));
}
