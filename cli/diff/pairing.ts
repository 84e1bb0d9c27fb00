// Which provider of one graph is which of another. Ids and lines differ from run to run, so they decide nothing.
import type { GraphProvider, WiringGraph } from "../../runtime/graph.js";
import { groupBy } from "../../transformer/group-by.js";

/** A provider that is written out in the spec stays the same when its entry moves to another file. */
export function identityOf({ kind, name, named, hook, file }: GraphProvider): string {
  const isDeclared = (kind === "class" || kind === "function") && !name.startsWith("<");
  return JSON.stringify([kind, name, named, hook, isDeclared && file]);
}

/** For each provider of `after` that was there before, what it was. */
export function pairProviders(before: WiringGraph, after: WiringGraph): Map<GraphProvider, GraphProvider> {
  const [oldTraits, newTraits] = [traitsIn(before), traitsIn(after)];
  const olds = groupBy(before.providers, identityOf);
  const pairs = new Map<GraphProvider, GraphProvider>();
  for (const [identity, twins] of groupBy(after.providers, identityOf)) {
    const free = new Set(olds.get(identity));
    const pairBy = (keysOf: (traits: Traits) => readonly string[]) => {
      const keyed = [...free].flatMap((old) => keysOf(oldTraits(old)).map((key) => ({ key, old })));
      const byKey = groupBy(keyed, ({ key }) => key);
      for (const twin of twins.filter((each) => !pairs.has(each))) {
        const candidates = keysOf(newTraits(twin)).flatMap((key) => byKey.get(key) ?? []);
        const old = candidates.find((each) => free.has(each.old))?.old;
        if (old && free.delete(old)) pairs.set(twin, old);
      }
    };
    // A class may be built several times, each for other needs. From the surest sign to none at all:
    pairBy(({ paths, own }) => [JSON.stringify([paths, own])]);
    pairBy(({ paths }) => paths);
    pairBy(({ uses }) => uses);
    pairBy(({ own }) => [own]);
    pairBy(() => [""]);
  }
  return pairs;
}

interface Traits {
  /** The needs that it serves. */
  readonly uses: readonly string[];
  /** The same, each with a need that its consumer serves, which tells apart the values bound to twins. */
  readonly paths: readonly string[];
  readonly own: string;
}

function traitsIn({ scopes, providers }: WiringGraph): (provider: GraphProvider) => Traits {
  const consumers = [
    ...scopes.map(({ id, name, roots }) => ({ id: -1, identity: id === 0 ? "" : name, needs: roots })),
    ...providers.map((provider) => ({ ...provider, identity: identityOf(provider) })),
  ];
  const edges = consumers.flatMap(({ id, identity, needs }) =>
    needs.flatMap((need) => need.providers.map((to) => ({ from: id, to, step: `${identity} ${need.name}` }))),
  );
  const incoming = groupBy(edges, ({ to }) => to);
  const stepsTo = (id: number) => (incoming.get(id) ?? []).map(({ step }) => step).sort();
  const firstSteps = providers.map(({ id }) => stepsTo(id)[0]);
  return ({ id, scope, lifetime, expression }) => ({
    uses: stepsTo(id),
    paths: (incoming.get(id) ?? []).map(({ from, step }) => `${firstSteps[from]} ${step}`).sort(),
    own: JSON.stringify([scopes[scope]?.name, lifetime, expression]),
  });
}
