import { limits } from "../../diagnostics/registry.js";
import { namesOf, type Need } from "../data/needs.js";
import type { Node } from "../data/nodes.js";
import type { Source } from "../data/sources.js";
import type { Levels } from "../lower/levels.js";
import { servedTypes } from "../data/serving.js";

/** With this many instantiations reached, it is worth counting the rest before matching them. */
export const suspectInstantiations = 1000;

/** Whether the generic classes that are reached are sure to lead to more providers than a container may have. */
export function fansOutPastLimit(reached: readonly Node[], levels: Levels): boolean {
  const providers = levels.providers.map(({ provider }) => provider);
  const names = new Set(providers.flatMap(({ name, bindings }) => [name, ...bindings.keys()]));
  const isPlain = (need: Need, served: Source) => {
    const rivals = providers.filter((provider) =>
      servedTypes(provider).some(({ family }) => family === need.type.family),
    );
    const isListed =
      rivals.length > 0 && rivals.every(({ source }) => source.open && source.pattern.origin === served.origin);
    const isAutowired = rivals.length === 0 && levels.autowire?.lifetime !== false;
    return (isListed || isAutowired) && need.named === undefined && !namesOf(need).some((name) => names.has(name));
  };
  const generic = reached
    .filter(({ source, args }) => source.construction.kind === "new" && !args)
    .map(({ source }) => source);
  return levels.catalog.countInstantiations(generic, isPlain, limits.providers) > limits.providers;
}
