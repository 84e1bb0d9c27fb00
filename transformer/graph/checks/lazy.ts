import { type Diagnostic, isError, text } from "../../diagnostics/diagnostic.js";
import { isNode, isUnasked, undecorated } from "../data/nodes.js";
import { describeNeed, pathTo } from "../data/paths.js";
import type { Source } from "../data/sources.js";
import { retype } from "../fixes/changes.js";
import { shown, snippet, typeOf } from "../fixes/snippets.js";
import { canLoad, type Finding, isLazy, lazyNodes, type Wiring } from "../wiring.js";

/** DI008, for a `.lazy()` provider that something would need before its module can have been loaded. */
export function checkLazy(wiring: Wiring): Finding[] {
  if (!wiring.nodes.some(isLazy)) return [];
  const deferred = lazyNodes(wiring);
  const edges = [...wiring.scopes, ...wiring.nodes].flatMap((consumer) =>
    isNode(consumer) && deferred.has(consumer) ? [] : consumer.edges,
  );
  return edges
    .filter((edge) => isLazy(edge.to) && !canLoad(edge))
    .map((edge): Finding => {
      const { from, to, need, supply } = edge;
      const { source, provider } = undecorated(to);
      const subject = text`${source.label} (${provider?.place ?? source.place}) is lazy`;
      const code = snippet`() => Promise<${typeOf(supply.asked)}>`;
      const thunk = shown(code);
      const isOwners = isUnasked(edge) || supply.rule === "resolvable";
      const diagnostic: Diagnostic = {
        code: "DI008",
        place: need.place,
        message: isOwners
          ? text`${subject}, but ${supply.rule === "resolvable" ? "resolve cannot wait for its module" : "it is eager or has a hook, so it is built at start"}`
          : text`${subject}, so ${describeNeed(from, need)} would have to wait for its module`,
        path: pathTo(from, need),
        fix: isOwners
          ? text`take .lazy() off it, or ask for it only as ${thunk}`
          : supply.rule === "collection"
            ? text`make ${need.name} a collection of ${thunk}`
            : retype(text`declare ${need.name} as ${thunk}`, (edge.through.at(-1) ?? supply).need, code),
      };
      return { diagnostic, nodes: [from].filter(isNode) };
    });
}

/** DI101. A spec imports what it lists, so a lazy module loads at start if the generated file has to import the spec. */
export function checkLoadedAnyway(wiring: Wiring): Finding[] {
  const lazy = wiring.nodes.filter(({ provider }) => provider?.lazy && !provider.discovered);
  if (lazy.length === 0 || wiring.findings.some(({ diagnostic }) => isError(diagnostic))) return [];
  const deferred = lazyNodes(wiring);
  const isImported = ({ construction }: Source) =>
    "callee" in construction && construction.callee.some((part) => typeof part === "object" && part.kind === "import");
  // The place of a package's class is its entry in the spec, which says nothing of where it is imported from.
  const isOwn = ({ origin, place }: Source) => origin?.startsWith(`${place.file}:`);
  const loaded = new Map(
    wiring.nodes
      .filter((node) => !deferred.has(node) && isImported(node.source) && isOwn(node.source))
      .map(({ source }) => [source.place.file, source]),
  );
  return lazy.flatMap((node): Finding[] => {
    const { source, provider } = node;
    const other = provider && (loaded.get(source.place.file) ?? loaded.get(provider.place.file));
    if (!other) return [];
    const diagnostic: Diagnostic = {
      code: "DI101",
      place: provider.place,
      message: text`.lazy() cannot keep the module of ${source.label} from loading at start, since ${other.label} (${other.place}) is imported from that module or from this spec`,
      fix: text`move ${other.label} to a file of its own`,
    };
    return [{ diagnostic, nodes: [node] }];
  });
}
