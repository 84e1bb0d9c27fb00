import { type Place, text } from "../../diagnostics/diagnostic.js";
import { quote } from "../data/code.js";
import type { Binding } from "../data/entries.js";
import type { Row } from "../data/listings.js";
import type { Need } from "../data/needs.js";
import { isNode, type Supply, undecorated } from "../data/nodes.js";
import { describeNeed } from "../data/paths.js";
import { fits, fullLabel, patternOf, sourceFitting } from "../data/serving.js";
import { deferralOf } from "./deferrals.js";
import { provideListed, provideOwned } from "./provide.js";
import { applies, fail, type Search } from "./search.js";

/** Rule 1. A binding that does not fit a thunk, promise or factory is for what that gives. */
export function byBinding(need: Need, binding: Binding, search: Search): Supply {
  if (binding.kind === "absent") return leftEmpty(need, binding.place, search);
  if (binding.kind === "consumer") return consumerName(need, binding.place, search);
  if (binding.kind === "whole") return wholeOf(need, binding, search);
  return (
    bindDirectly(need, binding, search) ??
    deferralOf(need, search, (target, inner) => byBinding(target, binding, inner)) ??
    misfit(need, binding, search)
  );
}

type ProviderBinding = Extract<Binding, { kind: "provider" | "use" }>;

function consumerName(need: Need, place: Place, search: Search): Supply {
  const node = isNode(search.consumer) ? search.consumer : undefined;
  const label = (node?.wraps ? undecorated(node).source.name : node?.builtFor) ?? "";
  if (search.catalog.takesString(need.type, label))
    return { kind: "literal", need, rule: "consumer", label, code: [quote(label)] };
  return fail(need, search, () => ({
    code: "DI007",
    place,
    message: text`consumer() gives the string ${quote(label)}, which ${describeNeed(search.consumer, need)} does not take`,
    fix: text`make ${need.name} (${need.place}) a string`,
  }));
}

/** What a member of a `.spread()` is read from. It is not decorated: its members are those of the provider's own type. */
function wholeOf(need: Need, { of, place }: Extract<Binding, { kind: "whole" }>, search: Search): Supply {
  const { catalog, nodes, owner } = search;
  const listing = boundRows(of, search).find((each) => applies(each, search));
  const source = listing && sourceFitting(listing.provider, need.type, catalog);
  if (listing && source) return provideOwned(need, nodes.listed(listing, source, owner), "with", search);
  return fail(need, search, () => ({
    code: "DI007",
    place,
    message: text`the members of this ${need.type.label} are spread, but an override replaces it with something else`,
    fix: text`have the override provide a ${need.type.label}`,
  }));
}

function leftEmpty(need: Need, place: Place, search: Search): Supply {
  if (need.absent !== undefined) return { kind: "absent", need };
  return fail(need, search, () => ({
    code: "DI007",
    place,
    message: text`${describeNeed(search.consumer, need)} is required, so it cannot be absent()`,
    fix: text`bind it to a provider, or make ${need.name} (${need.place}) optional`,
  }));
}

function bindDirectly(need: Need, binding: ProviderBinding, search: Search): Supply | undefined {
  if (binding.kind === "use") {
    if (!binding.need.fault && !fits(binding.need.type, need.type, search.catalog)) return undefined;
    const used = { ...binding.need, name: need.name, role: need.role };
    const supply = search.match(used, { ...search, siblings: [], byTypeAlone: true });
    return supply.kind === "node" ? { ...supply, rule: "with" } : supply;
  }
  for (const listing of boundRows(binding.provider.id, search)) {
    const source = sourceFitting(listing.provider, need.type, search.catalog);
    if (source && applies(listing, search)) return provideListed(need, { listing, source }, "with", search);
  }
  return undefined;
}

/** The rows that a binding means, those of the consumer's own level first. */
function boundRows(id: string, { levels, home }: Search): readonly Row[] {
  const rows = levels.boundBy(id);
  return [...rows.filter(({ level }) => level === home), ...rows.filter(({ level }) => level !== home)];
}

function misfit(need: Need, binding: ProviderBinding, search: Search): Supply {
  const given = binding.kind === "use" ? binding.need.type : patternOf(binding.provider).type;
  return fail(need, search, () => ({
    code: "DI007",
    place: binding.place,
    message: text`${fullLabel(given)} is not assignable to ${need.type.label}, the type of ${describeNeed(search.consumer, need)}`,
    fix: text`bind it to a provider of ${need.type.label}; for a literal, write value<${need.type.label}>(…)`,
  }));
}
