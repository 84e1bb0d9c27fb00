import { text } from "../../diagnostics/diagnostic.js";
import { describeScope, isWithin, type Node } from "../data/nodes.js";
import { pathTo } from "../data/paths.js";
import { groupBy } from "../data/traversal.js";
import { addTo, entryIn, silently } from "../fixes/changes.js";
import { snippet, sourceOf } from "../fixes/snippets.js";
import type { Finding, Wiring } from "../wiring.js";

/** DI102. */
export function checkBuiltTwice({ nodes }: Wiring): Finding[] {
  const unlisted = nodes.filter((node) => node.lifetime === "unlisted" && !node.provider);
  return groupBy(unlisted, ({ identity }) => identity).flatMap((twins): Finding[] => {
    const around = (inner: Node) => twins.find((other) => other !== inner && isWithin(inner.owner, other.owner));
    const inner = twins.find(around);
    const outer = inner && around(inner);
    if (!inner || !outer) return [];
    const { label } = inner.source;
    const source = sourceOf(inner.source);
    const apart = silently(addTo(snippet`transient(${source})`, outer.owner));
    const diagnostic = {
      code: "DI102",
      place: inner.source.place,
      message: text`${label} is unlisted, so ${describeScope(outer.owner)} and ${describeScope(inner.owner)} each build their own`,
      path: pathTo(inner),
      notes: [text`also: ${pathTo(outer).slice(-3).join(" -> ")}`],
      fix: text`${entryIn(outer.owner, source)} to share one, or ${apart}transient(${label}) to keep them apart`,
    } as const;
    return [{ diagnostic, nodes: twins }];
  });
}
