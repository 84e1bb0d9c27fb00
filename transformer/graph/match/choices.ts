// The rules of matching know nothing of `when`. A need whose answer depends on one is matched once for each side.
import { text } from "../../diagnostics/diagnostic.js";
import { limits } from "../../diagnostics/registry.js";
import type { Need } from "../data/needs.js";
import { isWithin, type Listing, type Supply } from "../data/nodes.js";
import { describeNeed } from "../data/paths.js";
import { Assumptions } from "../levels/assumptions.js";
import { patternOf } from "../data/serving.js";
import { captive } from "./faults/captive.js";
import { fail, type Search } from "./search.js";

/** What `find` gives, or a choice between what it gives on each side of the `when`s that it came across. */
export function onEachSide(need: Need, search: Search, find: (search: Search) => Supply): Supply {
  if (search.levels.choices.length === 0) return find(search);
  let answers = 0;
  const settle = (assumed: Assumptions): Supply => {
    const undecided: Listing[] = [];
    const supply = find({ ...search, assumed, undecided });
    const [choice] = undecided;
    if (!choice || answers > limits.answers) return (answers++, supply);
    const ifTrue = settle(assumed.assuming({ choice, side: true }));
    const ifFalse = settle(assumed.assuming({ choice, side: false }));
    if (areSame(ifTrue, ifFalse)) return ifTrue;
    const condition = conditionOf(choice, need, search);
    return condition.kind === "node" ? { kind: "choice", need, condition, ifTrue, ifFalse } : condition;
  };
  const supply = settle(search.assumed);
  return answers > limits.answers ? tooManyAnswers(need, search) : supply;
}

/** The supply for a need of the consumer that gets the result of the `when`'s function. */
export function conditionOf(choice: Listing, need: Need, search: Search): Supply {
  const source = patternOf(choice.provider);
  const node = search.nodes.listed(choice, source, search.owner);
  for (const home of search.levels.otherHomes.get(choice) ?? [])
    search.nodes.listed({ ...choice, home }, source, search.owner);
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
  return one.kind === other.kind && (one.kind === "absent" || one.kind === "omitted");
}

function tooManyAnswers(need: Need, search: Search): Supply {
  return fail(need, search, () => ({
    code: "DI009",
    message: text`the whens that bear on ${describeNeed(search.consumer, need)} give it more than ${limits.answers} different answers`,
    fix: text`nest the whens that exclude each other, or choose inside one function`,
  }));
}
