import { text, type Text } from "../../diagnostics/diagnostic.js";
import type { Listing } from "../data/listings.js";
import { type CollectionShape, namesOf } from "../data/needs.js";
import {
  type Consumer,
  describeLevel,
  describeScope,
  isNode,
  isWithin,
  type Level,
  type Node,
  ownerOf,
  undecorated,
} from "../data/nodes.js";
import { describeNeed } from "../data/paths.js";
import type { Source } from "../data/sources.js";
import { givenNodes } from "../data/supplies.js";
import { type TypeRef, withAnyArguments } from "../data/types.js";
import type { Use } from "../data/uses.js";
import { addModifier, entryIn, scopeFor, servingAlso } from "../fixes/changes.js";
import { snippet, typeOf } from "../fixes/snippets.js";
import { Levels } from "../lower/levels.js";
import { patternOf, servedTypes } from "../data/serving.js";
import { mayBeOffered } from "../fixes/test-doubles.js";
import { type Evidence, type Guess, visibleTo } from "./guess.js";

/** DI203. */
export function doubtfulCollections(evidence: Evidence): Guess[] {
  return evidence.uses.flatMap((use) => {
    const { supply, isBound } = use;
    const { shape } = supply.need;
    if (shape.kind !== "collection" || (supply.kind !== "collection" && supply.kind !== "absent")) return [];
    const members = givenNodes([supply]).map(undecorated);
    const keys = inventedKeys(use, shape);
    const isNamed = members.some(({ provider }) => provider?.into);
    if (isBound) return keys;
    const omissions = [
      ...(isNamed ? [] : leftOut(use, shape, members, evidence)),
      ...namesakesOutOfReach(use, members, evidence),
    ];
    return [...(omissions.length === 0 && members.length === 0 ? empty(use, shape, evidence) : omissions), ...keys];
  });
}

function empty(
  { consumer, slot, supply, within }: Use,
  shape: CollectionShape,
  { catalog, levels }: Evidence,
): Guess[] {
  if (supply.kind === "absent" && (slot.role !== "rest" || within.some(({ kind }) => kind === "choice"))) return [];
  if (catalog.projectPathOf(slot.place.file) === undefined && slot.role === "rest") return [];
  const { element } = shape;
  return [
    {
      code: "DI203",
      consumer,
      need: slot,
      message: text`${describeNeed(consumer, slot)} gets no ${element.label} at all, and has no default that says it may be empty`,
      taken: { meant: "it may be empty" },
      other: {
        meant: "it should have members",
        line: fillingFix(shape, unlistedMembers(consumer, element, levels), consumer, levels),
      },
    },
  ];
}

function leftOut(use: Use, { element, keys }: CollectionShape, members: readonly Node[], evidence: Evidence): Guess[] {
  const { levels, catalog, consumers } = evidence;
  const { consumer, slot } = use;
  const owner = ownerOf(consumer);
  const visible = visibleTo(consumer, levels);
  const present = new Set([...members, ...[consumer].filter(isNode)].map(({ identity }) => identity));
  const guess = (listing: Listing, why: string, line: Text) => omission(use, listing, why, line);
  const serving = (level: Level, wanted: TypeRef) => {
    const index = levels.index(level);
    return index
      .matching(wanted)
      .flatMap((type) => index.members(type).map(({ listing }) => ({ listing, type })))
      .filter(({ listing }) => !present.has(listing.identity) && present.add(listing.identity));
  };

  const inner = levels.scopes
    .filter((scope) => scope !== owner && isWithin(scope, owner) && !visible.includes(levels.of(scope)))
    .flatMap((scope) =>
      serving(levels.of(scope), element).map(({ listing }) => {
        const holder = isNode(consumer) ? `make ${consumer.source.label} scoped in` : `make ${slot.name} a root of`;
        return guess(
          listing,
          `is listed in ${describeScope(scope)}`,
          text`${holder} ${describeScope(scope)} (${scope.place})`,
        );
      }),
    );
  // Only a map with a fixed set of keys passes over providers of its very type.
  const keyless = (keys ? visible : [])
    .flatMap((level) => serving(level, element))
    .filter(({ listing }) => !listing.keyedBy && !keys?.known?.some(({ names }) => names.includes(listing.name ?? "")))
    .map(({ listing }) => {
      const why =
        listing.name === undefined ? "has no key" : `is named "${listing.name}", and that is none of its keys`;
      const line =
        listing.name === undefined
          ? addModifier(listing.provider, keys?.known ? '.named("…")' : ".keyedBy((each) => …)")
          : text`name it after its key`;
      return guess(listing, why, line);
    });
  const anyInstantiation = withAnyArguments(element);
  const related = (element.typeArguments.length > 0 ? visible : [])
    .flatMap((level) => serving(level, anyInstantiation))
    .filter(
      ({ listing: { provider }, type }) =>
        type.key !== element.key && provider.as.length === 0 && catalog.isAssignable(patternOf(provider).type, element),
    )
    .map(({ listing, type }) => {
      const line = addModifier(listing.provider, servingAlso(listing.provider, element, consumers));
      return guess(listing, `serves ${type.label} and would fit ${element.label}`, line);
    });
  return [...inner, ...keyless, ...related];
}

function namesakesOutOfReach(use: Use, members: readonly Node[], { levels }: Evidence): Guess[] {
  const { consumer, slot } = use;
  const visible = visibleTo(consumer, levels);
  return levels.all
    .filter((level) => !visible.includes(level))
    .flatMap((level) => namesOf(slot).flatMap((name) => levels.index(level).collection(name)))
    .filter((listing) => !members.some(({ identity }) => identity === listing.identity))
    .map((listing) => {
      const where = describeLevel(listing.home);
      const line = text`list it where ${slot.name} sees it, or move the consumer to ${where}`;
      return omission(use, listing, `is listed into "${slot.name}" in ${where}`, line);
    });
}

function omission({ consumer, slot }: Use, { provider }: Listing, why: string, line: Text): Guess {
  return {
    code: "DI203",
    consumer,
    need: slot,
    about: [patternOf(provider)],
    message: text`${describeNeed(consumer, slot)} leaves out ${provider.source.label} (${provider.place}), which ${why}`,
    taken: { meant: "it is no member" },
    other: { meant: "it is one", line },
  };
}

function inventedKeys({ consumer, slot, supply }: Use, { as }: CollectionShape): Guess[] {
  const items = supply.kind === "collection" && (as === "record" || as === "map") ? supply.items : [];
  const unnamed = givenNodes(items.filter(({ keyedBy }) => !keyedBy).map((item) => item.supply))
    .map(undecorated)
    .filter(({ name }) => name === undefined);
  const [first] = unnamed;
  if (!first?.provider) return [];
  const labels = unnamed.map(({ source }) => source.label);
  return [
    {
      code: "DI203",
      consumer,
      need: slot,
      message: text`${describeNeed(consumer, slot)} gets made-up keys, from "${supply.need.name}_0" on, for ${labels.join(", ")}`,
      taken: { meant: "the keys do not matter" },
      other: {
        meant: "it looks its members up by key",
        line: first.provider.discovered
          ? text`add .keyedBy((each) => …) to the entry that discovers them (${first.provider.place})`
          : text`give each a key with .named("…"), or have it read from the instance with .keyedBy((each) => …)`,
      },
    },
  ];
}

/** The project classes that could be members. */
export function unlistedMembers(consumer: Consumer, element: TypeRef, levels: Levels): Source[] {
  return levels.catalog.classesServing(element).filter((source) => {
    const listing = levels.listingOf(source);
    const isConsumer = isNode(consumer) && consumer.source.type.key === source.type.key;
    return !isConsumer && listing?.role !== "decorator";
  });
}

/** Listing all of them would give a map keys that mean nothing, and those that are listed already a second provider. */
export function fillingFix(
  shape: CollectionShape,
  classes: readonly Source[],
  consumer: Consumer,
  levels: Levels,
): Text {
  const { element, as } = shape;
  const visible = visibleTo(consumer, levels);
  const scopes = classes.map((source) => scopeFor(source, visible, levels));
  const scope = scopes.find(({ parent }) => parent) ?? levels.container.scope;
  const named = new Set(
    levels.providers
      .filter(({ level }) => visible.includes(level))
      .flatMap(({ provider, into = [] }) => (servedTypes(provider).some(({ key }) => key === element.key) ? into : [])),
  );
  if (named.size > 0) return text`give it the name of the collection that it should get: ${[...named].join(", ")}`;
  if ((as === "record" || as === "map") && element.form === "array")
    return text`list an array for each key with .named("…"); a map holds one provider per key, so to have several, take ${element.label} and group them in the constructor`;
  if (as === "record" || as === "map")
    return text`list each with its key, as in singleton(…).named("…"), or ${entryIn(scope, snippet`discover<${typeOf(element)}>()`, ".keyedBy((each) => …)")}`;
  if (
    classes.length === 0 ||
    classes.some((source) => levels.listingOf(source) || !mayBeOffered(source, levels.catalog))
  )
    return text`list the providers of ${element.label} that you want where it sees them, as in ${describeScope(scope)} (${scope.place})`;
  return text`${entryIn(scope, snippet`discover<${typeOf(element)}>()`)}, or list the ones you want`;
}
