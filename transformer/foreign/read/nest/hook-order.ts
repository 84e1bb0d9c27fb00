// Nest calls a hook module by module, beginning with the one that is farthest from the root.
import type { NestModule } from "./model.js";
import type { Release } from "./release.js";

export function inHookOrder(modules: readonly NestModule[], { distance }: Release): NestModule[] {
  const measure = { "first visit": byFirstVisit, tree: byTree, "longest path": byLongestPath }[distance];
  const distances = measure(modules[0]!);
  const of = (module: NestModule) =>
    distance !== "first visit" && module.isGlobal ? modules.length + 1 : (distances.get(module) ?? 0);
  return modules.toSorted((one, other) => of(other) - of(one));
}

const importsOf = ({ imports }: NestModule) => [...new Set(imports.map(({ module }) => module))];

/** A module that is met again deeper down moves, and leaves its own imports where they are. */
function byFirstVisit(root: NestModule): Map<NestModule, number> {
  const [distances, seen] = [new Map<NestModule, number>(), new Set<NestModule>()];
  const visit = (module: NestModule, distance: number): void => {
    if (seen.has(module)) return;
    seen.add(module);
    for (const inner of importsOf(module)) {
      distances.set(inner, Math.max(distance, distances.get(inner) ?? 0));
      visit(inner, distance + 1);
    }
  };
  visit(root, 1);
  return distances;
}

/** A module that is met again at least two levels deeper moves there with all that hangs on it. */
function byTree(root: NestModule): Map<NestModule, number> {
  const parents = new Map<NestModule, NestModule | undefined>([[root, undefined]]);
  const lineOf = (module: NestModule | undefined): NestModule[] =>
    module ? [module, ...lineOf(parents.get(module))] : [];
  const visit = (module: NestModule, depth: number): void => {
    for (const inner of importsOf(module)) {
      const isNew = !parents.has(inner);
      if (isNew || (!lineOf(module).includes(inner) && lineOf(inner).length < depth)) parents.set(inner, module);
      if (isNew) visit(inner, depth + 1);
    }
  };
  visit(root, 1);
  return new Map([...parents.keys()].map((module) => [module, lineOf(module).length]));
}

function byLongestPath(root: NestModule): Map<NestModule, number> {
  const [seen, finished] = [new Set<NestModule>(), [] as NestModule[]];
  const visit = (module: NestModule): void => {
    seen.add(module);
    for (const inner of importsOf(module)) if (!seen.has(inner)) visit(inner);
    finished.push(module);
  };
  visit(root);
  const [distances, settled] = [new Map([[root, 1]]), new Set<NestModule>()];
  for (const module of finished.toReversed()) {
    settled.add(module);
    for (const inner of importsOf(module))
      if (!settled.has(inner)) distances.set(inner, Math.max(distances.get(module)! + 1, distances.get(inner) ?? 0));
  }
  return distances;
}
