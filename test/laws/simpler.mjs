// The simpler specs that give a spec its meaning.
import { isLevel, placesIn, rewritten } from "./entries.mjs";
import { discoveries } from "./specs.mjs";

/** Writes the chosen side in the place of each `when` whose condition has an answer. */
export function withChosenSides(entries, answers) {
  return rewritten(entries, (entry) =>
    entry.kind === "when" && entry.on in answers
      ? ((answers[entry.on] ? entry.entries : entry.otherwise) ?? [])
      : entry,
  );
}

/** The answers to the conditions around these places. */
function answersAround(places, answers) {
  const whens = places.flatMap(({ around }) => around.filter(({ kind }) => kind === "when"));
  return Object.fromEntries(whens.map(({ on }) => [on, answers[on]]));
}

const isPlainGroup = (entry) => entry.kind === "group" && !isLevel(entry);

/**
 * Writes each plain group's entries in its first place. Which place is the first can depend on a `when`, whose side is
 * then written out too. A group that two levels include stays: no other spec lets two levels list one singleton.
 */
export function withoutPlainGroups(entries, answers) {
  const places = placesIn(entries).filter(({ entry }) => isPlainGroup(entry));
  const othersLike = (place) => places.filter((other) => other !== place && other.entry.id === place.entry.id);
  const repeated = places.filter((place) => othersLike(place).length > 0);
  const staying = repeated.filter((place) => othersLike(place).some(({ level }) => level !== place.level));
  const inline = (list, seen) =>
    list.flatMap((entry) => {
      if (staying.some((place) => place.entry.id === entry.id) || !entry.entries) return entry;
      if (isPlainGroup(entry)) return seen.has(entry.id) ? [] : inline(entry.entries, seen.add(entry.id));
      const inside = isLevel(entry) ? new Set() : seen;
      return { ...entry, entries: inline(entry.entries, inside), otherwise: inline(entry.otherwise ?? [], inside) };
    });
  return inline(withChosenSides(entries, answersAround(repeated, answers)), new Set());
}

function membersOf(entry) {
  const { marker, source, id } = entry;
  const whole = { ...entry, spread: false };
  const member = (index, fields) => ({ kind: "provider", id: `${id}.${index}`, marker, ...fields });
  if (source === "kit") return [whole, member(0, { source: "mainStore", typeText: "Store" })];
  if (source === "settings") {
    const fields =
      marker === "input" ? { source: "url", typeText: "string" } : { source: "settings.url", named: "url" };
    return [whole, member(0, fields)];
  }
  // An element is in collections alone, as a provider is whose name nothing asks for.
  const elements = source.startsWith("fake")
    ? [source.slice(0, -1)]
    : [0, 1].map((n) => `${source[4].toLowerCase()}${source.slice(5, -1)}${n}`);
  return elements.map((name, index) =>
    member(index, { marker: "value", source: name, named: `element${id}x${index}`, into: entry.into, isElement: true }),
  );
}

/** The places that list a class which a `discover` by path also finds. A provider in a `.with` does not count. */
export function listedAsWell(entries) {
  const places = placesIn(entries).filter(({ around }) => around.at(-1)?.kind !== "provider");
  const found = places.flatMap(({ entry }) =>
    discoveries[entry.source]?.yieldsToListed ? discoveries[entry.source].finds : [],
  );
  return places.filter(({ entry }) => found.includes(entry.source));
}

/** Whether its `when`s agree with each other. One function is one choice only within a level. */
function isPossible({ entry, around }) {
  const path = [...around, entry];
  const sides = around.flatMap((outer, index) => {
    const choice = `${outer.on} ${around.slice(0, index).findLast(isLevel)?.id}`;
    return outer.kind === "when" ? { choice, side: outer.entries.includes(path[index + 1]) } : [];
  });
  return sides.every((one) => sides.every((other) => one.choice !== other.choice || one.side === other.side));
}

/**
 * Lists the classes of each `discover` and the members of each spread. A class that is listed as well, at any level,
 * counts once, unless the `discover` goes by type alone. That can depend on one of the container's `when`s, whose side
 * is then written out too. A scope's `when` is decided too late for that, so both its sides count.
 */
export function oneByOne(entries, answers) {
  const deciding = answersAround(listedAsWell(entries.filter(({ kind }) => kind !== "scope")), answers);
  const chosen = entries.flatMap((entry) => (entry.kind === "scope" ? entry : withChosenSides([entry], deciding)));
  const listed = listedAsWell(chosen).flatMap((place) => (isPossible(place) ? place.entry.source : []));
  return rewritten(chosen, (entry) => {
    if (entry.spread) return membersOf(entry);
    if (!(entry.source in discoveries)) return entry;
    const { finds, yieldsToListed } = discoveries[entry.source];
    return finds
      .filter((source) => !yieldsToListed || !listed.includes(source))
      .map((source, index) => ({ ...entry, source, id: `${entry.id}.${index}` }));
  });
}
