// A hook typed `any` is async or not by what it is called for, which is known only once all is matched.
import type { Catalog } from "../data/catalog.js";
import type { Hook } from "../data/nodes.js";
import type { Wiring } from "../wiring.js";

export function withHookResults(wiring: Wiring, catalog: Catalog): Wiring {
  const untypedPhases = new Set<Hook["phase"]>();
  const hooks = wiring.hooks.map((hook) => {
    if (hook.async) return hook;
    const instances = hook.targets?.map(({ source }) => source.type) ?? [undefined];
    const results = instances.map((instance) => catalog.resultOfHook(hook.node.source, instance));
    if (results.includes("promise")) return { ...hook, async: true };
    if (results.includes("untyped")) untypedPhases.add(hook.phase);
    return hook;
  });
  return { ...wiring, hooks, untypedPhases };
}
