import { text } from "../../diagnostics/diagnostic.js";
import type { Provider } from "../data/entries.js";
import { isDisposable, type Node, releaseOf } from "../data/nodes.js";
import { addModifier } from "../fixes/changes.js";
import type { Evidence, Guess } from "./guess.js";

/** DI215: the owner calls a decorator's disposer, which may be that of the instance inside it. */
export function sharedDisposers({ nodes, catalog }: Evidence): Guess[] {
  const reported = new Set<Provider>();
  return nodes.flatMap((node): Guess[] => {
    const { wraps, provider, source } = node;
    if (!wraps || !provider || reported.has(provider) || releaseOf(node)?.kind !== "method") return [];
    const inner = tendedBy(wraps.node);
    if (!inner || !catalog.mayHandOnDisposer(source, wraps.need)) return [];
    reported.add(provider);
    const outcome = isDisposable(inner) ? "disposed twice" : "disposed, though the container did not build it";
    return [
      {
        code: "DI215",
        consumer: node,
        place: provider.place,
        message: text`the disposer of ${source.label} may call that of ${inner.source.label}, which is then ${outcome}`,
        taken: { meant: "it releases only what is its own" },
        other: { meant: "it only hands the call on", line: addModifier(provider, ".disposeWith(false)") },
      },
    ];
  });
}

/** The node, or one inside it, whose release is the business of its owner or of whoever gave it. */
function tendedBy(node: Node): Node | undefined {
  const isGiven = node.source.construction.kind === "value" || node.source.construction.kind === "input";
  return isGiven || isDisposable(node) ? node : node.wraps && tendedBy(node.wraps.node);
}
