// The rules of matching, in their order.
import { identityOf, text } from "../../diagnostics/diagnostic.js";
import { limits } from "../../diagnostics/registry.js";
import { membersOf, type Need } from "../data/needs.js";
import type { Supply } from "../data/nodes.js";
import { findSupplies } from "../data/supplies.js";
import { byAutowiring } from "./by-autowiring.js";
import { byBinding } from "./by-binding.js";
import { byFittingResult, byMaker } from "./by-maker.js";
import { byName } from "./by-name.js";
import { byRelatedType } from "./by-related-type.js";
import { byShape, byView, byWhole, objectOf } from "./by-shape.js";
import { byType } from "./by-type.js";
import { choosing } from "./choices.js";
import { namedCollection } from "./collections.js";
import { missing } from "./faults/missing.js";
import { outOfReach } from "./faults/out-of-reach.js";
import { fail, type Search } from "./search.js";

export const tooDeep = "generics nested too deep";

export function match(need: Need, search: Search): Supply {
  // Whether an optional need is left empty is decided for all of it, so its parts make no choice of their own.
  return search.optional ? byRules(need, search) : choosing(need, search, (side) => byRules(need, side));
}

function byRules(need: Need, search: Search): Supply {
  const filled = search.filled.get(need);
  if (filled) return filled;
  const binding = search.bindings.get(need);
  if (binding) return byBinding(need, binding, search);
  const members = membersOf(need);
  if (members.some((member) => search.bindings.has(member) || search.filled.has(member))) {
    return objectOf(need, members, search);
  }

  const { fault } = need;
  if (fault) {
    const named = need.isUntyped ? byName(need, search) : undefined;
    return named ?? fail(need, search, () => fault, { cause: identityOf(fault) });
  }
  if (need.type.depth > limits.genericDepth) return fail(need, search, () => depthFault(need), { cause: tooDeep });

  if (need.absent === undefined) return required(need, search);
  const supply = required(need, { ...search, optional: true });
  return hasNothing(supply) ? { kind: "absent", need } : supply;
}

function required(need: Need, search: Search): Supply {
  const named = byName(need, search) ?? namedCollection(need, search);
  if (named) return named;
  if (need.named !== undefined) return outOfReach(need, search) ?? missing(need, search);
  return (
    byWhole(need, search) ??
    byType(need, search) ??
    // A listed provider that cannot be reached is a mistake to report, not a gap to fill in another way.
    outOfReach(need, search) ??
    byRelatedType(need, search) ??
    byView(need, search) ??
    byFittingResult(need, search) ??
    byShapeOrMaker(need, search) ??
    byAutowiring(need, search) ??
    byMaker(need, search) ??
    missing(need, search)
  );
}

/** A maker's result may look like an object of needs or a collection, and is one only if there is something to put in it. */
function byShapeOrMaker(need: Need, search: Search): Supply | undefined {
  const shaped = byShape(need, search);
  return (shaped && need.maker !== undefined && hasNothing(shaped) && byMaker(need, search)) || shaped;
}

/** Whether an optional need is better left to its default. */
function hasNothing(supply: Supply): boolean {
  const failures = findSupplies([supply], "missing");
  if (failures.length > 0) return failures.every(({ failure }) => failure.lacking);
  if (supply.kind === "collection") return supply.items.every((item) => item.supply.kind === "omitted");
  return supply.kind === "object" && supply.members.every((member) => member.kind === "absent");
}

function depthFault(need: Need) {
  return {
    code: "DI009",
    message: text`the type arguments of ${need.name} nest more than ${limits.genericDepth} deep`,
    fix: text`if a generic class needs a larger instantiation of itself, list a closed provider that ends the chain`,
  } as const;
}
