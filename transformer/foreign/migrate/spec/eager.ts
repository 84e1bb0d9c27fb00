// Which providers the spec has to mark as `.eager()`.
import { implies, type OldGraph, type OldProvider } from "../../read/old-graph.js";

/** Those of the eager providers that nothing else has built at start-up. */
export function eagerOf({ providers, roots }: OldGraph): Set<OldProvider> {
  const built = new Set<OldProvider>();
  const builtBy = ({ needs, when }: OldProvider) =>
    needs.flatMap((need) => (need.deferred ? [] : need.providers)).filter((each) => implies(each.when, when));
  const build = (start: OldProvider) => {
    const fresh = new Set([start]);
    for (const each of fresh) for (const next of builtBy(each)) if (!built.has(next)) fresh.add(next);
    for (const each of fresh) built.add(each);
  };
  for (const start of [...roots.flatMap((root) => root.providers), ...providers.filter((each) => each.resolvable)])
    build(start);
  const left = providers.filter((each) => each.eager && !built.has(each));
  const needed = new Set(left.flatMap(builtBy));
  const eager = new Set<OldProvider>();
  for (const provider of [...left.filter((each) => !needed.has(each)), ...left]) {
    if (!built.has(provider)) eager.add(provider);
    build(provider);
  }
  return eager;
}
