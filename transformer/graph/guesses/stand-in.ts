import { text } from "../../diagnostics/diagnostic.js";
import { quote } from "../data/code.js";
import type { Listing } from "../data/listings.js";
import { plainNameOf, wordingOf } from "../data/needs.js";
import { isNode, type Node, undecorated } from "../data/nodes.js";
import { describeNeed } from "../data/paths.js";
import { isEverywhere } from "../data/sides.js";
import type { Alias, TypeRef } from "../data/types.js";
import { isDirect } from "../data/uses.js";
import { addModifier, addTo, retype, servingAlso } from "../fixes/changes.js";
import { sourceServing } from "../data/serving.js";
import { snippet, typeOf } from "../fixes/snippets.js";
import { bind, bindAsItIs, type Evidence, type Guess, mentionOf, type NodeUse, visibleTo } from "./guess.js";
import { namedBesideOverride, overridesByType, realBesideOverride } from "./real-beside-override.js";

/** DI201. */
export function standIns(evidence: Evidence): Guess[] {
  const overrides = overridesByType(evidence);
  const byName = new Map(
    evidence.nodes
      .filter(({ wraps, args, source }) => !wraps && !args && source.type.typeArguments.length === 0)
      .map((node) => [node.source.type.name?.toLowerCase(), node]),
  );
  return evidence.matched.flatMap(
    (use) =>
      subclass(use, evidence) ??
      namesake(use, evidence) ??
      passedOver(use, byName, evidence) ??
      otherAlias(use, evidence) ??
      pastDecorator(use, evidence) ??
      realBesideOverride(use, overrides, evidence) ??
      namedBesideOverride(use, overrides) ??
      [],
  );
}

function subclass({ consumer, slot, supply }: NodeUse, { catalog, levels, consumers }: Evidence): Guess | undefined {
  const node = undecorated(supply.node);
  const { provider, source } = node;
  const { asked, rule, need } = supply;
  if (rule !== "type" || !provider || source.type.family === asked.family) return undefined;
  if (provider.as.length > 0 || levels.isOverride(provider) || !catalog.isSubclass(source.type, asked))
    return undefined;
  const base = wordingOf(need);
  const withdrawing = addModifier(provider, servingAlso(provider, source.type, consumers, asked));
  const isListed = levels.serving(asked).some(({ source }) => source.type.key === asked.key);
  const isBuildable = isListed || (catalog.classesFor(asked).length > 0 && levels.autowire?.lifetime !== false);
  return {
    code: "DI201",
    consumer,
    need: slot,
    about: [source],
    message: text`${describeNeed(consumer, slot)} asks for ${base} and gets ${mentionOf(node)}, only because that extends it`,
    taken: {
      meant: `${source.type.label} is meant as the ${base}`,
      line: provider.source.open ? undefined : addModifier(provider, servingAlso(provider, need, consumers)),
    },
    other: {
      meant: `it should get a plain ${base}`,
      line: isBuildable && !provider.source.open ? withdrawing : addTo(`singleton((): ${base} => …)`, node.home.scope),
    },
  };
}

function namesake(use: NodeUse, evidence: Evidence): Guess | undefined {
  const { catalog, levels } = evidence;
  const { consumer, slot, supply } = use;
  const { need, rule } = supply;
  const node = undecorated(supply.node);
  const { type } = need;
  // Nothing can declare a type that has no name, and a literal is what it is whatever union it is given to.
  const isUndeclarable =
    type.file === undefined && !(slot.hasDefault && need.shape.kind === "deps" && node.source.type.file);
  if (rule !== "name" || need.named !== undefined || isUndeclarable || catalog.isPlainValue(type)) return undefined;
  const declared = [node.source.type, ...node.source.inherits, ...(node.provider?.as ?? [])];
  const isDeclared = (wanted: TypeRef) =>
    declared.some(({ key, family }) => key === wanted.key || family === wanted.family);
  const isRelated = [
    need,
    ...("whole" in need.shape ? [need.shape.whole] : []),
    ...(need.viewOf ? [need.viewOf] : []),
  ].some((each) => isDeclared(each.type));
  if (isRelated || need.parts?.every(isDeclared) || catalog.kindOf(type) === "union") return undefined;

  const listed = visibleTo(consumer, levels).flatMap((level) => levels.index(level).serving(type));
  const rival =
    listed.find(({ listing }) => !listing.byNameOnly)?.source ??
    (need.absent === undefined ? catalog.classesFor(type)[0] : undefined);
  if (!rival && listed.length === 0 && !slot.hasDefault) return undefined;
  const wording = wordingOf(need);
  const name = rival ? "" : listed[0]?.listing.name;
  const lost = name === undefined ? "its default" : `the provider of ${wording}`;
  return {
    code: "DI201",
    consumer,
    need: slot,
    about: [node.source],
    message: text`${describeNeed(consumer, slot)} gets ${mentionOf(node)} by its name, though that only has the shape of ${wording}`,
    taken: { meant: "that one is meant", line: bindAsItIs(use, evidence) },
    other: {
      meant: `it should get ${lost}`,
      line:
        bind(use, name === undefined ? "absent()" : snippet`use<${typeOf(need)}>(${name && quote(name)})`, evidence) ??
        text`rename ${slot.name} (${slot.place})`,
    },
  };
}

/** `revisions: EventEmitter` gets the plain emitter, though there is a `Revisions` that is one too. */
function passedOver(
  use: NodeUse,
  byName: ReadonlyMap<string | undefined, Node>,
  evidence: Evidence,
): Guess | undefined {
  const { consumer, slot, supply } = use;
  const { node, asked, rule } = supply;
  const rival = byName.get(plainNameOf(slot).toLowerCase());
  if (!rival || rule === "name" || !isDirect(use) || rival.identity === node.identity) return undefined;
  if (isNode(consumer) && consumer.identity === rival.identity) return undefined;
  if (!rival.source.inherits.some(({ key }) => key === asked.key) || rival.provider?.as.length) return undefined;
  if (node.source.inherits.some(({ key }) => key === rival.source.type.key)) return undefined;
  const { provider } = undecorated(node);
  const isSaid = provider && (provider.as.length > 0 || evidence.levels.isOverride(provider));
  // A wrapper stands for what it wraps, and a `when` has said which is meant.
  if (isSaid || !isEverywhere(rival.sides) || !isEverywhere(node.sides) || node.edges.some(({ to }) => to === rival))
    return undefined;
  const { label } = rival.source.type;
  const type = typeOf(rival.source.type);
  return {
    code: "DI201",
    consumer,
    need: slot,
    about: [rival.source],
    message: text`${describeNeed(consumer, slot)} gets ${mentionOf(node)}, though it is named after ${mentionOf(rival)}, which serves ${asked.label} too`,
    taken: { meant: "that one is meant", line: bindAsItIs(use, evidence) },
    other: {
      meant: `it should get the ${label}`,
      line:
        bind(use, snippet`use<${type}>()`, evidence) ??
        retype(text`let ${slot.name} (${slot.place}) take ${label}`, use.supply.need, type),
    },
  };
}

/** `ReadDb` and `WriteDb` are one type, but whoever wrote both meant two things. */
function otherAlias(use: NodeUse, evidence: Evidence): Guess | undefined {
  const { catalog } = evidence;
  const { consumer, slot, supply } = use;
  const { source, provider } = undecorated(supply.node);
  const [wanted, given] = [supply.need.alias, source.alias];
  if (
    supply.rule !== "type" ||
    !wanted ||
    !given ||
    isDefinedAs(wanted, given) ||
    isDefinedAs(given, wanted) ||
    provider?.as.length
  )
    return undefined;
  const isSecondName = ({ name, file }: Alias) =>
    name !== supply.asked.name && catalog.projectPathOf(file) !== undefined;
  if (source.type.key !== supply.asked.key || supply.asked.file === undefined || ![wanted, given].every(isSecondName))
    return undefined;
  return {
    code: "DI201",
    consumer,
    need: slot,
    about: [source],
    message: text`${describeNeed(consumer, slot)} asks for a ${wanted.name} and gets ${mentionOf(supply.node)}, which gives a ${given.name}: both are aliases of ${supply.asked.label}`,
    taken: { meant: "they are one thing", line: bindAsItIs(use, evidence) },
    other: { meant: "they are two", line: text`list a provider of ${wanted.name} with .named(${quote(slot.name)})` },
  };
}

function isDefinedAs(alias: Alias | undefined, other: Alias): boolean {
  return alias !== undefined && (alias.name === other.name || isDefinedAs(alias.of, other));
}

/** A decorator of `A` is no `A & B`, so a need for both gets what it would have wrapped. */
function pastDecorator(use: NodeUse, evidence: Evidence): Guess | undefined {
  const { levels, catalog } = evidence;
  const { consumer, slot, supply } = use;
  const { parts } = supply.need;
  if (!parts || supply.node.wraps || supply.rule === "name") return undefined;
  const wraps = ({ provider }: Listing) =>
    parts.some((part) => sourceServing(provider, part, catalog)?.needs.some(({ type }) => type.key === part.key));
  const decorator = levels.decoratorsIn(visibleTo(consumer, levels)).find(wraps)?.provider;
  if (!decorator || (isNode(consumer) && consumer.provider === decorator)) return undefined;
  const { label } = decorator.source;
  return {
    code: "DI201",
    consumer,
    need: slot,
    message: text`${describeNeed(consumer, slot)} gets ${mentionOf(supply.node)} without the decorator ${label} (${decorator.place}), which is no ${wordingOf(supply.need)}`,
    taken: { meant: "it needs no decorator", line: bindAsItIs(use, evidence) },
    other: {
      meant: `it should go through ${label}`,
      line: text`take each part of ${wordingOf(supply.need)} as a parameter of its own`,
    },
  };
}
