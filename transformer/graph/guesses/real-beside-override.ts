// DI201, where an override leaves the real provider in the graph.
import { text } from "../../diagnostics/diagnostic.js";
import { quote } from "../data/code.js";
import { originalOf, type Provider } from "../data/entries.js";
import { wordingOf } from "../data/needs.js";
import { type Consumer, isNode, undecorated } from "../data/nodes.js";
import { describeNeed } from "../data/paths.js";
import type { TypeRef } from "../data/types.js";
import { addModifier, servingAlso } from "../fixes/changes.js";
import { patternOf, servedTypes } from "../data/serving.js";
import type { Evidence, Guess, NodeUse } from "./guess.js";

/** The overrides that do not say outright what they are for, under each type that they inherit. */
export function overridesByType({ levels }: Evidence): Map<string, Provider> {
  const loose = levels.history.overriding
    .filter(({ role }) => role === "provider")
    .map(({ provider }) => provider)
    .filter(({ as, byNameOnly }) => as.length === 0 && !byNameOnly);
  return new Map(loose.flatMap((provider) => servedTypes(provider).map(({ key }) => [key, provider])));
}

export function realBesideOverride(
  use: NodeUse,
  overrides: ReadonlyMap<string, Provider>,
  evidence: Evidence,
): Guess | undefined {
  if (overrides.size === 0) return undefined;
  const { levels, catalog, consumers } = evidence;
  const { consumer, slot, supply } = use;
  const node = undecorated(supply.node);
  const { source, provider } = node;
  const isTaken = ({ key }: TypeRef, override: Provider) =>
    provider
      ? levels.history.encounters.some(
          (each) => each.isReplaced && each.old.provider === provider && each.override.provider === override,
        )
      : // With no override, auto-wiring would have given this class for that type too.
        source.inherits.some(
          (type) => type.key === key && catalog.classesFor(type).filter((each) => !levels.listingOf(each)).length === 1,
        );
  const type = [...source.inherits, ...(provider?.as ?? [])].find((each) => {
    const override = overrides.get(each.key);
    // An override may wrap the real one.
    return (
      override &&
      each.key !== supply.asked.key &&
      !isOf(node, override) &&
      !isOf(consumer, override) &&
      isTaken(each, override)
    );
  });
  const override = type && overrides.get(type.key);
  if (!type || !override) return undefined;
  const { label } = override.source;
  const wanted = wordingOf(supply.need);
  return {
    code: "DI201",
    consumer,
    need: slot,
    about: [source, patternOf(override)],
    message: text`${describeNeed(consumer, slot)} still gets the real ${source.label}, which ${label} (${override.place}) replaces only as ${type.label}`,
    taken: {
      meant: `${source.label} is to stay real here`,
      line: override.source.open ? undefined : addModifier(override, servingAlso(override, type, consumers)),
    },
    other: {
      meant: `${source.label} is not to be built at all`,
      line: text`have ${label} extend or implement ${wanted} too, or let ${slot.name} (${slot.place}) take ${type.label}`,
    },
  };
}

function isOf(consumer: Consumer, override: Provider): boolean {
  return isNode(consumer) && consumer.provider !== undefined && originalOf(consumer.provider) === originalOf(override);
}

/** A named provider is replaced by its name alone, so a subclass of it takes the place of nothing. */
export function namedBesideOverride(
  { consumer, slot, supply }: NodeUse,
  overrides: ReadonlyMap<string, Provider>,
): Guess | undefined {
  const { source, provider, name } = undecorated(supply.node);
  const override =
    provider?.byNameOnly && source.construction.kind === "new" ? overrides.get(source.type.key) : undefined;
  if (!override || name === undefined || isOf(consumer, override)) return undefined;
  if (patternOf(override).type.key === source.type.key) return undefined;
  const { label } = override.source;
  return {
    code: "DI201",
    consumer,
    need: slot,
    about: [source, patternOf(override)],
    message: text`${describeNeed(consumer, slot)} still gets the real ${source.label}, since that is named "${name}" and ${label} (${override.place}) is not`,
    taken: { meant: `${source.label} is to stay real here` },
    other: {
      meant: `${label} is to replace it`,
      line: text`list singleton(${label}).named(${quote(name)}) in the override (${override.place})`,
    },
  };
}
