// Which providers are listed `.as` a type that their consumers ask for, so that those need no binding.
import { groupBy } from "../../../group-by.js";
import { needsOf, type OldGraph, type OldNeed, type OldProvider, type OldType } from "../../read/old-graph.js";

/** `doubted` are the needs that got something else when nothing was said. */
export function servedAs(
  graph: OldGraph,
  names: ReadonlyMap<OldProvider, string>,
  doubted: ReadonlySet<OldNeed>,
): Map<OldProvider, OldType[]> {
  const roots = new Set(graph.roots);
  const unnamed = new Set(graph.providers.filter((each) => !names.has(each) && !each.isPrivate));
  const isByType = (need: OldNeed) =>
    !need.many &&
    !need.misfits &&
    need.type?.code &&
    !need.type.nameOnly &&
    need.providers.length > (roots.has(need) ? 1 : 0) &&
    need.providers.every((each) => unnamed.has(each) && need.type?.family !== each.type?.id);
  const byOwnType = groupBy(unnamed, ({ type }) => type?.id);

  // For each type, the providers that most of its needs get.
  const usual = [...groupBy(needsOf(graph).filter(isByType), (need) => need.type!.id)].flatMap(([id, alike]) => {
    const [most = [], rival] = [...groupBy(alike, (need) => need.providers[0]).values()].sort(
      (one, other) => other.length - one.length,
    );
    const { type, providers } = most[0]!;
    if (byOwnType.get(id)?.some((each) => !providers.includes(each))) return [];
    const isDeclared = providers.every((each) => each.type?.id === id || each.type?.inherits.includes(id));
    const isOpen = rival || !isDeclared || most.some((need) => doubted.has(need));
    // A subclass that stands in for a class would be a guess. A single need is better served by a binding.
    const isWanted = type!.isConcrete || (isOpen && (most.length > 1 || providers.length > 1));
    return providers.filter((each) => each.type?.id !== id).map((provider) => ({ provider, type: type!, isWanted }));
  });
  // `.as` takes away what a provider inherits, so one that has any gets all its types.
  const served = [...groupBy(usual, ({ provider }) => provider)].filter(([, own]) => own.some((each) => each.isWanted));
  return new Map(served.map(([provider, own]) => [provider, own.map(({ type }) => type)]));
}
