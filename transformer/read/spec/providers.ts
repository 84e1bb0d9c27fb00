// The entries that list providers.
import type * as TS from "typescript";
import { type Diagnostic, text } from "../../diagnostics/diagnostic.js";
import type { Provider } from "../../graph/data/entries.js";
import type { Lifetime, OpenSource, Source } from "../../graph/data/sources.js";
import { patternOf, servedTypes } from "../../graph/data/serving.js";
import { freeNeeds } from "../../graph/data/uses.js";
import type { Compiler } from "../compiler.js";
import type { Reader } from "../reader.js";
import { oneLine } from "../syntax.js";
import { allowModifiers, argumentOf, type Call, type Chain, followChain, Unreadable, unreadable } from "../calls.js";
import { discoveredSources } from "./discover.js";
import { inputSource, valueSource } from "./existing.js";
import { injectedSource } from "./inject.js";
import { bareProvider, listedSource } from "./listed-sources.js";
import { modify } from "./modifiers.js";
import { optionsSource } from "./options.js";

interface Listed {
  readonly source: Source | OpenSource;
  readonly at: TS.Node;
  readonly name?: string | undefined;
  readonly byNameOnly?: boolean;
  readonly discovered?: Provider["discovered"];
}

interface ProviderMarker {
  readonly lifetime: Lifetime;
  readonly modifiers: readonly string[];
  readonly read: (reader: Reader, call: Call, report: (fault: Diagnostic) => void) => Listed[];
}

const collecting = ["spread", "into", "keyedBy"];

const lifetime = (name: Lifetime): ProviderMarker => ({
  lifetime: name,
  modifiers: ["as", "named", "with", "disposeWith", "eager", "lazy", "resolvable", ...collecting],
  read: sourcesOf,
});

const one =
  (read: (reader: Reader, call: Call) => Omit<Listed, "at">): ProviderMarker["read"] =>
  (reader, call) => [{ ...read(reader, call), at: call.node }];

const markers = new Map<string, ProviderMarker>([
  ["singleton", lifetime("singleton")],
  ["scoped", lifetime("scoped")],
  ["transient", lifetime("transient")],
  [
    "value",
    {
      lifetime: "singleton",
      modifiers: ["as", "named", ...collecting],
      read: one((reader, call) => ({ source: valueSource(reader, call) })),
    },
  ],
  [
    "options",
    {
      lifetime: "singleton",
      modifiers: ["as", "named", ...collecting],
      read: one((reader, call) => ({ source: optionsSource(reader, call) })),
    },
  ],
  ["input", { lifetime: "singleton", modifiers: ["as", ...collecting], read: one(inputSource) }],
  // An injected function holds nothing but its needs, so it lives wherever it is asked for.
  ["inject", { lifetime: "unlisted", modifiers: ["as", "named", "with", "into"], read: one(injectedSource) }],
  ["decorate", { lifetime: "unlisted", modifiers: ["with", "disposeWith"], read: sourcesOf }],
]);

export function listsProviders(marker: string): boolean {
  return markers.has(marker);
}

function sourcesOf(reader: Reader, call: Call, report: (fault: Diagnostic) => void): Listed[] {
  const { compiler } = reader.project;
  if (call.node.arguments.length === 0) argumentOf(compiler, call, `${call.name}(SomeClass)`);
  return call.node.arguments.flatMap((at): Listed[] => {
    const chain = followChain(compiler, at);
    if ("stop" in chain)
      return [{ source: listedSource(reader, at), at: call.node.arguments.length > 1 ? at : call.node }];
    if (chain.marker.name === "discover") {
      const discovered = chain.marker.node.arguments.length > 0 ? "unless listed" : "by type";
      return discoveredSources(reader, chain, report).map((source) => ({ source, at, discovered }));
    }
    throw unreadable(
      compiler,
      at,
      text`${chain.marker.name}() is an entry of its own, not a source for ${call.name}()`,
      text`list it directly`,
    );
  });
}

/** `report` takes the faults that leave the rest of the entry usable. */
export function providersOf(reader: Reader, chain: Chain, report: (fault: Diagnostic) => void): Provider[] {
  const { compiler } = reader.project;
  const marker = markers.get(chain.marker.name);
  if (!marker) {
    throw unreadable(
      compiler,
      chain.marker.at,
      text`${chain.marker.name}() cannot stand here`,
      text`use singleton, scoped, transient, value or use<T>()`,
    );
  }
  allowModifiers(compiler, chain, marker.modifiers);
  const modifiers = chain.modifiers.map((modifier) => asWritten(compiler, modifier)).join("");
  let providers = marker
    .read(reader, chain.marker, report)
    .map(({ source, at, name, byNameOnly = false, discovered }, index): Provider => ({
      ...bareProvider(reader, chain.node, source, marker.lifetime, index),
      ...{ name, byNameOnly, discovered, place: compiler.placeOf(at) },
      alone:
        at === chain.marker.node
          ? undefined
          : `${chain.marker.name}(${discovered ? source.label : oneLine(compiler, at)})${modifiers}`,
    }));
  const isDecorator = chain.marker.name === "decorate";
  const entry = { report, isDecorator, providersOf: (inner: Chain) => providersOf(reader, inner, report) };
  for (const modifier of chain.modifiers) providers = modify(reader, providers, modifier, entry);
  if (providers.some(({ lazy, spread }) => lazy && spread)) {
    const message = text`what is spread is read at once, so it cannot be lazy`;
    throw unreadable(compiler, chain.marker.at, message, text`take .lazy() or .spread() off it`);
  }
  if (isDecorator) for (const provider of providers) checkDecorator(reader, provider, chain);
  return providers;
}

function asWritten(compiler: Compiler, { name, node }: Call): string {
  const list = (nodes: readonly TS.Node[]) => nodes.map((each) => oneLine(compiler, each)).join(", ");
  return `.${name}${node.typeArguments ? `<${list(node.typeArguments)}>` : ""}(${list(node.arguments)})`;
}

function checkDecorator({ project: { compiler } }: Reader, provider: Provider, { marker }: Chain): void {
  const { label, type, faults } = patternOf(provider);
  const served = servedTypes(provider).filter((each) => !each.nameOnly);
  const free = freeNeeds(provider, patternOf(provider));
  const [wrapped, other] = free.filter((need) => served.some(({ key }) => key === need.type.key));
  const unknown = faults[0] ?? free.find((need) => need.fault)?.fault;
  if (!wrapped && unknown) throw new Unreadable(unknown);
  if (!wrapped) {
    const fix = text`have it implement or return the type that it wraps, and take a parameter of that type`;
    throw unreadable(
      compiler,
      marker.node,
      text`${label} is no decorator: it takes none of the types that it serves (${served.map((each) => each.label).join(", ") || type.label})`,
      fix,
    );
  }
  if (other) {
    const fix = text`bind all but the wrapped one, as in .with({ ${other.name}: use<${other.type.label}>("name") })`;
    throw new Unreadable({
      code: "DI004",
      place: other.place,
      message: text`${label} could wrap either ${wrapped.name} or ${other.name}`,
      fix,
    });
  }
}
