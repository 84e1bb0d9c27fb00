import { type Text, text } from "../../diagnostics/diagnostic.js";
import type { Code } from "../data/code.js";
import type { Provider } from "../data/entries.js";
import type { Node } from "../data/nodes.js";
import { codeOf, type Source } from "../data/sources.js";
import type { Evidence, Guess } from "./guess.js";

/** DI209: the generated file has to import a spec's file, which then does what di-gen only meant to read. */
export function loadedSpecs({ nodes, levels, catalog, spec }: Evidence): Guess[] {
  const overridden = levels.history.encounters.flatMap(({ old, isReplaced }) => (isReplaced ? old.provider : []));
  // A spec of the same file is generated into the same file, which then imports its providers in any case.
  const replaced = overridden.filter(({ place }) => place.file !== spec.place.file);
  const load = catalog.specLoadedBy(nodes.map(importsOf), replaced.map(sourceOf).map(codeOf));
  const loading = load?.by.flatMap((index) => nodes[index] ?? []) ?? [];
  const [consumer] = loading;
  if (!load || !consumer) return [];

  const about = loading.map(({ source }) => source);
  const labels = [...new Set(about.map(({ label }) => label))].join(", ");
  const guess = (outcome: Text): Guess => ({
    code: "DI209",
    consumer,
    about,
    message: text`the generated file loads a spec's file along with ${labels}, so ${outcome}`,
    taken: { meant: "that does no harm" },
    other: { meant: "the spec is not to run", line: text`move what is imported from that file to one with no entries` },
  });
  const real = load.replaced.flatMap((index) => replaced[index] ?? [])[0];
  return [
    ...(load.effect ? [guess(text`${load.effect.label} (${load.effect.place}) runs there too`)] : []),
    ...(real ? [guess(text`the module of ${real.source.label} (${real.place}) is loaded, though it is replaced`)] : []),
  ];
}

function sourceOf({ source }: Provider): Source {
  return source.open ? source.pattern : source;
}

/** All that the generated file imports for the node. */
function importsOf({ source, provider }: Node): Code {
  const release = provider?.disposeWith && "code" in provider.disposeWith ? provider.disposeWith.code : [];
  return [...codeOf(source), ...release, ...(provider?.keyedBy?.code ?? [])];
}
