// What comes close to serving a need that nothing serves.
import { distance } from "fastest-levenshtein";
import { type Snippet, text, type Text } from "../../../diagnostics/diagnostic.js";
import { access, isIdentifierName, quote } from "../../data/code.js";
import type { Listing } from "../../data/listings.js";
import { namesOf, type Need, plainNameOf, wordingOf } from "../../data/needs.js";
import { isNode } from "../../data/nodes.js";
import type { Source } from "../../data/sources.js";
import type { TypeRef } from "../../data/types.js";
import { addModifier, addSource, binding, countingOnce, entryIn, retype, servingAlso } from "../../fixes/changes.js";
import { fits, fitsIfNullish, patternOf, servedTypes } from "../../data/serving.js";
import { shown, snippet, typeOf } from "../../fixes/snippets.js";
import { mayBeOffered } from "../../fixes/test-doubles.js";
import { isConsumer, type Search } from "../search.js";

export interface NearMiss {
  readonly note: Text;
  readonly fix?: Text | undefined;
  /** Little speaks for it, so any other fix comes first. */
  readonly isGuess?: boolean;
}

/** `name` is set where only a name can serve the need. */
export function nearMissesOf(need: Need, name: string | undefined, search: Search): NearMiss[] {
  const listings = search.levels.providers.filter(({ only, identity }) => !only && !isConsumer(search, identity));
  const listed = listings.flatMap((listing) => {
    const miss = name === undefined ? typeMiss(listing, need, search) : nameMiss(listing, need, name, search);
    const { provider } = listing;
    // A change to a provider that the consumer does not see would only lead to the next error.
    const fix = search.visible.includes(listing.home) ? miss?.fix : undefined;
    return miss ? [{ ...miss, fix, note: text`${provider.source.label} (${provider.place}) ${miss.note}` }] : [];
  });
  return [
    ...listedTwin(listings, need, search),
    ...asReadonlySet(listings, need),
    ...nameOfConsumer(need, search),
    ...listed,
    ...(name === undefined ? classMisses(need, search) : []),
    ...listings.flatMap((listing) => memberMisses(listing, need, name, search)),
  ];
}

/** The entry that binds the need is for another instance than the one that a `discover` builds. */
function listedTwin(listings: readonly Listing[], need: Need, { consumer }: Search): NearMiss[] {
  if (!isNode(consumer) || consumer.provider?.discovered !== "by type") return [];
  const { source, provider } = consumer;
  const twin = listings
    .map((listing) => listing.provider)
    .find((each) => patternOf(each).origin === source.origin && namesOf(need).some((name) => each.bindings.has(name)));
  if (!twin) return [];
  const note = text`${source.label} is listed with a binding for it (${twin.place}), but discover builds a second one`;
  return [{ note, fix: countingOnce(provider) }];
}

function asReadonlySet(listings: readonly Listing[], need: Need): NearMiss[] {
  const { name, type } = need;
  const asElement = ({ provider }: Listing) =>
    servedTypes(provider).find(({ key, nameOnly }) => !nameOnly && key === type.typeArguments[0]);
  const listing = type.form === "set" ? listings.find(asElement) : undefined;
  const [member, element] = [listing?.provider, listing && asElement(listing)];
  if (!member || !element) return [];
  const note = text`${member.source.label} (${member.place}) could be a member, but a Set is no collection`;
  const readonlySet = snippet`ReadonlySet<${typeOf(element)}>`;
  return [{ note, fix: retype(text`declare ${name} as Readonly${type.label}`, need, readonlySet) }];
}

/** By a whole word, since a `Catalog` or a `Parameter` is none. */
const reporters = /(Log|Logger|Tracer|Meter)$/;
const subjectNames = /^(name|context|scope|category|label|tag|component|module|source|className)$/;

/** One input would give the loggers of all classes the same name. */
function nameOfConsumer(need: Need, { consumer, catalog }: Search): NearMiss[] {
  if (!isNode(consumer) || need.named !== undefined || !subjectNames.test(need.name)) return [];
  const { source, provider } = consumer;
  if (!reporters.test(source.type.name ?? "") || !catalog.takesString(need.type, source.name)) return [];
  const modifier = binding(need, "consumer()");
  const note = text`${need.name} could be the name of the class that each ${source.type.label} is built for`;
  if (provider?.lifetime === "transient") return [{ note, fix: addModifier(provider, modifier) }];
  return [{ note: text`${note}, if it is listed as transient(${source.label})${shown(modifier)}` }];
}

/** Whether one name could be a slip for the other, and whether that is only because it holds it. */
export function compareNames(one: string, other: string): { isClose: boolean; isPart: boolean } {
  const [theirs, ours] = [one.toLowerCase(), other.toLowerCase()];
  const isPart =
    theirs !== ours && Math.min(theirs.length, ours.length) > 2 && (theirs.includes(ours) || ours.includes(theirs));
  // Two swapped letters are two edits, which is more than a short name is otherwise allowed.
  const isSwapped = distance(theirs, ours) === 2 && [...theirs].sort().join() === [...ours].sort().join();
  return { isPart, isClose: isPart || isSwapped || distance(theirs, ours) <= Math.min(2, other.length / 3) };
}

function nameMiss(
  { provider, name: theirs }: Listing,
  need: Need,
  name: string,
  { catalog }: Search,
): NearMiss | undefined {
  const { type } = patternOf(provider);
  if (theirs === name) return { note: text`has that name, but its type is ${type.label}` };
  if (theirs === undefined) {
    if (type.key !== need.type.key) return undefined;
    // A name would take it away from the needs that get it by its type.
    const fix = type.nameOnly ? addModifier(provider, `.named(${quote(name)})`, "it") : undefined;
    return { note: text`has that type, but no name`, fix };
  }
  const { isClose, isPart } = compareNames(theirs, name);
  if (!isClose || !fits(type, need.type, catalog)) return undefined;
  // `secret` is part of `jwtSecret` and of `sessionSecret`, which are no slips for it.
  return { note: text`is named "${theirs}"`, fix: isPart ? undefined : text`spell "${name}" and "${theirs}" the same` };
}

function typeMiss(
  { provider, name, byNameOnly }: Listing,
  need: Need,
  { catalog, nodes }: Search,
): NearMiss | undefined {
  const source = patternOf(provider);
  const { key, label, family } = need.type;
  const wording = wordingOf(need);
  const serveIt = () =>
    byNameOnly ? undefined : addModifier(provider, servingAlso(provider, need, nodes.consumers()), "it");
  if (name === need.name) return { note: text`has that name, but its type is ${source.type.label}` };
  if (provider.as.length > 0 && source.inherits.some((type) => type.key === key)) {
    return { note: text`is a ${wording}, but its .as<…>() leaves that out`, fix: serveIt() };
  }
  const served = servedTypes(provider);
  const canServe = !source.type.nameOnly && !provider.source.open && catalog.resembles(source.type, need.type);
  const fix = canServe && fitsIfNullish(source.type, need.type) ? serveIt() : undefined;
  const relative = served.find((type) => type.family === family);
  if (relative) {
    // Two lists are no more related than two strings.
    if (catalog.isPlainValue(need.type)) return undefined;
    const unmet = provider.source.open ? `, but ${label} does not meet its constraints` : "";
    return { note: text`serves ${otherThan(relative, need.type)}${unmet}`, fix };
  }
  if (served.some((type) => type.label === label)) return { note: text`serves another type called ${label}`, fix };
  if (need.viewOf && served.some((type) => type.key === need.viewOf?.type.key)) {
    return { note: text`serves ${need.viewOf.type.label}, which is not assignable to ${wording}` };
  }
  return canServe ? { note: text`fits ${wording} but does not declare it`, fix, isGuess: true } : undefined;
}

function otherThan(relative: TypeRef, wanted: TypeRef): string {
  return relative.label === wanted.label
    ? `another ${relative.label}, whose type argument only has the same name`
    : relative.label;
}

function classMisses(need: Need, search: Search): NearMiss[] {
  const { catalog, levels } = search;
  const wording = wordingOf(need);
  const list = (source: Source, modifiers?: Snippet) =>
    mayBeOffered(source, catalog) ? addSource(source, search, modifiers) : undefined;
  const declared = catalog.classesFor(need.type).flatMap((source): NearMiss[] => {
    const listing = levels.listingOf(source);
    const subject = text`${source.label} (${source.place})`;
    if (!listing) return [{ note: text`${subject} is not listed, and auto-wiring is off`, fix: list(source) }];
    const isDecorator = listing.role === "decorator";
    return isDecorator ? [{ note: text`${subject} is a decorator, which needs a provider to wrap` }] : [];
  });
  // What is missing for a view is its whole, and no class that happens to have its members.
  const lookalikes = (need.viewOf ? [] : catalog.lookalikes(need.type)).flatMap(({ source, reason }): NearMiss[] => {
    if (levels.listingOf(source) || isConsumer(search, source.id)) return [];
    const subject = text`${source.label} (${source.place})`;
    if (reason === "test")
      return [{ note: text`${subject} implements ${wording}, but tests and mocks are not auto-wired` }];
    if (!mayBeOffered(source, catalog)) return [];
    const isOffered =
      source.faults.length === 0 &&
      !catalog.traitsOf(source).unknownBase &&
      // Any class may happen to have the members of plain data.
      (reason === "arguments" || catalog.contentsOf(need.type) !== "data") &&
      catalog.isAssignable(source.type, need.type);
    const fix = isOffered ? list(source, snippet`.as<${typeOf(need)}>()`) : undefined;
    if (reason === "undeclared") return [{ note: text`${subject} fits ${wording} but does not declare it`, fix }];
    const relative = [source.type, ...source.inherits].find(({ family }) => family === need.type.family) ?? source.type;
    const isWorthNoting = fix !== undefined || relative.label === need.type.label;
    return isWorthNoting
      ? [{ note: text`${subject} serves ${otherThan(relative, need.type)}`, fix, isGuess: true }]
      : [];
  });
  return [...declared, ...lookalikes];
}

/** Settings and registries often hold what is missing as a member. */
function memberMisses(listing: Listing, need: Need, name: string | undefined, search: Search): NearMiss[] {
  const { catalog, levels, visible } = search;
  const { provider, home } = listing;
  const { label, type, construction } = patternOf(provider);
  if (construction.kind === "new") return [];
  const members = catalog.membersOfType(type, need.type);
  const isByName = name !== undefined || catalog.isPlainValue(need.type);
  const wanted = name ?? plainNameOf(need);
  const scope = provider.lifetime === "scoped" && !home.scope.parent ? search.owner : home.scope;
  const isOffered =
    visible.includes(home) && !home.group && type.file !== undefined && !type.orNull && !type.orUndefined;
  // By its name, a holder is told from others of its type.
  const from =
    listing.name !== undefined &&
    isIdentifierName(listing.name) &&
    (listing.byNameOnly || levels.index(home).serving(type).length > 1)
      ? listing.name
      : "from";
  const modifiers = `${catalog.isDisposable(need.type) ? ".disposeWith(false)" : ""}${isByName ? `.named(${quote(wanted)})` : ""}`;
  return (members.includes(wanted) ? [wanted] : isByName ? [] : members).map((member) => ({
    note: text`${label} (${provider.place}) has the member ${member}${name !== undefined && !provider.spread ? ", which .spread() on it would provide" : ""}`,
    fix: isOffered
      ? entryIn(scope, snippet`(${from}: ${typeOf(type)}) => ${from}${access(member)}`, modifiers)
      : undefined,
  }));
}
