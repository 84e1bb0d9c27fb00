import { type Diagnostic, text } from "../../../diagnostics/diagnostic.js";
import type { Provider } from "../../data/entries.js";
import type { Listing } from "../../data/listings.js";
import { type Input, isWithin, type Level, type Scope } from "../../data/nodes.js";
import { fullLabel, patternOf } from "../../data/serving.js";
import { append } from "../../data/traversal.js";
import type { TypeRef } from "../../data/types.js";
import type { Derive } from "./rule.js";

interface Inputs {
  readonly listings: readonly Listing[];
  /** What the caller passes to each owner. That is the same on every side. */
  readonly inputs: ReadonlyMap<Scope, readonly Input[]>;
  readonly faults: readonly Diagnostic[];
}

/** Entries for one name and type in one scope become one input, and so do their members. */
export function mergeInputs(listings: readonly Listing[], levelOf: (scope: Scope) => Level, derive: Derive): Inputs {
  const inputs = new Map<Scope, Input[]>();
  const faults: Diagnostic[] = [];
  const takers = new Map<Provider, Scope>();
  const merged = new Map<Listing, Listing[]>();
  const outermostFirst = listings
    .filter(({ provider }) => patternOf(provider).construction.kind === "input")
    .sort((a, b) => a.level.scope.id - b.level.scope.id || a.level.id - b.level.id);
  for (const listing of outermostFirst) {
    const { provider, level } = listing;
    const { construction, type } = patternOf(provider);
    if (construction.kind !== "input") continue;
    const { name } = construction;
    const { place } = provider;
    // A group that is included in a scope and around it asks for its input once.
    const earlier = takers.get(provider);
    const scope = earlier && isWithin(level.scope, earlier) ? earlier : level.scope;
    takers.set(provider, scope);

    const twin = inputs.get(scope)?.find((input) => input.name === name);
    if (!twin) append(inputs, scope, { name, type, place });
    else if (!isSameType(twin.type, type)) {
      const message = text`the input "${name}" is declared as ${fullLabel(twin.type)} at ${twin.place}, and here as ${fullLabel(type)}`;
      faults.push({ code: "DI007", place, message, fix: text`rename one of them` });
    }
    const home = scope === level.scope ? level : levelOf(scope);
    const merge = (each: Listing, identity: string) =>
      merged.set(
        each,
        derive([each], () => ({ ...each, home, identity })),
      );
    merge(listing, `input ${scope.id} ${name}`);
    const members = provider.spread && "members" in provider.spread ? provider.spread.members : [];
    for (const member of members.length > 0 ? listings : [])
      if (member.level === level && members.includes(member.provider))
        merge(member, `member ${scope.id} ${JSON.stringify([name, member.provider.name])}`);
  }
  return { listings: listings.flatMap((each) => merged.get(each) ?? each), inputs, faults };
}

function isSameType(one: TypeRef, other: TypeRef): boolean {
  return one.key === other.key && one.orNull === other.orNull && one.orUndefined === other.orUndefined;
}
