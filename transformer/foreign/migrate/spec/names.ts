// Which providers need a name, because their type does not tell them apart, and what that name is.
import { camelCase, claim } from "../../read/code.js";
import { groupBy } from "../../../group-by.js";
import { conditionsOf, exclude, needsOf, type OldGraph, type OldNeed, type OldProvider } from "../../read/old-graph.js";

/** The name that a need is matched by. */
export function ownName({ name }: OldNeed): string {
  return name.replace(/^deps\./, "").replace(/^_+/, "");
}

export function namesOf(graph: OldGraph): Map<OldProvider, string> {
  const needs = needsOf(graph);
  const edges = needs.flatMap((need) => need.providers.map((provider) => ({ need, provider })));
  const takers = groupBy(edges, ({ provider }) => provider);
  const needsFor = (provider: OldProvider) => takers.get(provider)?.map(({ need }) => need) ?? [];
  const conditions = conditionsOf(graph);
  const providers = graph.providers.filter(
    (each) => !each.isPrivate && !conditions.has(each) && each.fixedName === undefined,
  );

  const isFoundByType = ({ source, type }: OldProvider) => source.kind !== "input" && type?.code && !type.nameOnly;
  const named = new Set(
    providers.filter((each) => !isFoundByType(each) && (takers.has(each) || each.source.kind === "input")),
  );
  for (const alike of groupBy(providers, ({ type }) => type?.id).values()) {
    // Of several of one class, the one that is needed most goes without a name.
    const weight = (provider: OldProvider) => needsFor(provider).length + (provider.resolvable ? 0.5 : 0);
    const sorted = alike.toSorted((one, other) => weight(other) - weight(one));
    const mayBeBare = alike.every(
      ({ source }) => source.kind === "class" || (source.kind === "inline" && source.wraps),
    );
    for (const [index, provider] of sorted.entries()) {
      const rivals = mayBeBare ? sorted.slice(0, index).filter((other) => !named.has(other)) : sorted;
      if (provider.type && rivals.some((other) => other !== provider && !exclude(other.when, provider.when)))
        named.add(provider);
    }
  }

  const byName = groupBy(
    needs.filter(({ providers }) => !providers[0]?.isPrivate),
    ownName,
  );
  const names = new Map(
    graph.providers.flatMap((each) => (each.fixedName === undefined ? [] : [[each, each.fixedName]])),
  );
  const taken = new Set(names.values());
  const sidesOf = (provider: OldProvider) => [
    ...new Set([provider, ...needsFor(provider).flatMap((need) => (need.many ? [] : need.providers))]),
  ];
  const isUnwritable = (need: OldNeed) =>
    !need.many && need.providers.length > 1 && (!need.type?.code || need.type.nameOnly || need.misfits);
  for (const provider of [...named, ...needs.filter(isUnwritable).flatMap((need) => need.providers)]) {
    if (names.has(provider)) continue;
    const isFree = (name: string) =>
      !taken.has(name) && (byName.get(name) ?? []).every((need) => need.providers.includes(provider));
    const [usual, ...others] = new Set(
      needsFor(provider)
        .filter((need) => !need.many && !need.deferred)
        .map(ownName),
    );
    const inModule = withModule(provider);
    const wishes = [others.length === 0 ? usual : undefined, provider.name, inModule].filter(
      (name) => name !== undefined,
    );
    // A name that other needs have would draw them to this provider. For a value, a plain name is worth that.
    const avoided = new Set([...taken, ...(provider.source.kind === "class" ? byName.keys() : [])]);
    const name = wishes.find(isFree) ?? claim(inModule ?? provider.name, avoided);
    taken.add(name);
    // The sides of a choice are reached by one name.
    for (const each of sidesOf(provider)) if (!names.has(each)) names.set(each, name);
  }
  return names;
}

/** `UsersCounter` for the `Counter` of `UsersModule`, and `WallClock` for the `Clock` of `WallClockModule`. */
function withModule({ module, name, source }: OldProvider): string | undefined {
  const stem = module?.replace(/Module$/, "");
  if (!stem || source.kind !== "class") return undefined;
  return camelCase(stem.toLowerCase().endsWith(name.toLowerCase()) ? stem : `${stem} ${name}`);
}
