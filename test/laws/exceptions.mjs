// Where the manual says that a `when` is not quite its chosen side. Each test is as narrow as the sentence that it stands for.
import { allEntriesOf, entriesIn, placesIn } from "./entries.mjs";
import { listedAsWell, oneByOne, withChosenSides } from "./simpler.mjs";

const whensOf = ({ entries, overrides = [] }) =>
  placesIn([...entries, ...overrides.flat()]).filter(({ entry }) => entry.kind === "when");

/** No exception applies to a pair whose two specs have the same `when`s. */
export const hasChosenSides = ({ left, right }) => whensOf(right.spec).length < whensOf(left.spec).length;

/** A scope's `when` is decided after start-up, so start-up builds the singletons of both its sides. */
export const buildsBothSides = (spec) =>
  whensOf(spec).some(({ around }) => around.some(({ kind }) => kind === "scope"));

/** The keys that are made up for a map count the members of all sides. */
export const withoutMadeUpKeys = (line) => line.replace(/Map_\d+/g, "Map_n");

/** A name that is a collection on any side is that collection on all. */
export function losesCollection({ left, right }) {
  const kept = allEntriesOf(right.spec).map(({ into }) => into);
  return allEntriesOf(left.spec).some(({ into }) => into && !kept.includes(into)) && hasChosenSides({ left, right });
}

/** A `discover` leaves out a class that either side of a scope's `when` lists. */
export function losesListing({ left, right }) {
  const inScopes = ({ entries }) =>
    listedAsWell(entries).filter(({ around }) => around.some(({ kind }) => kind === "scope"));
  const stillDiscovers = allEntriesOf(right.spec).some(({ source }) => source?.startsWith("discover"));
  return stillDiscovers && inScopes(right.spec).length < inScopes(left.spec).length && hasChosenSides({ left, right });
}

export function isRefusedOverAllSides({ spec, container }) {
  const whens = whensOf(spec);
  // One function is one choice only within a level, so the generator also checks answers that no run can give.
  const isInTwoLevels = (one) => whens.some((other) => one.entry.on === other.entry.on && one.level !== other.level);
  const twoLevels = whens.filter(isInTwoLevels).map(({ entry }) => `is${entry.on.toUpperCase()}`);
  // An error names only the sides that its own need depends on, and one about a wait names none.
  const isImpossible = (error) => twoLevels.some((name) => error.includes(name) || error.includes("error DI008"));
  // A singleton's needs are matched before any scope has chosen.
  const holdsEitherSide = (error) =>
    inScopeWhens(spec.entries).some(
      ({ source }) => error.includes("DI003: the singleton") && error.includes(`would hold ${source},`),
    );
  const isCycle = (error) => error.includes("error DI002");
  const isOneInstanceInTwoLevels = (error) => /error DI004: .* is one instance, but/.test(error);
  // What any side lists is never auto-wired. `Db` is the only class that is both listed and asked for.
  const isListedElsewhere = (error) => error.includes("error DI001: nothing in reach provides Db,");
  // The container starts before any scope has chosen.
  const startsTooEarly = (error) => /error DI003: .* would hold is[A-Z], which belongs to the \w+ scope/.test(error);
  return container.errors.every((error) =>
    [
      isImpossible,
      holdsEitherSide,
      isCycle,
      isOneInstanceInTwoLevels,
      isListedElsewhere,
      startsTooEarly,
      isAboutElements,
    ].some((is) => is(error)),
  );
}

/** The sides of such `when`s may both be in one collection, for all that the generator knows, and a key then takes one member. */
export function hasChoiceInTwoLevels(spec) {
  const whens = whensOf(spec);
  return whens.some((one) => whens.some((other) => one.entry.on === other.entry.on && one.level !== other.level));
}

/** A test container's keys hold on every side, also where nothing asks for the type and an override would replace nothing. */
export function isKeyOfOtherSides({ type, value }, spec, answers, parts) {
  const asks = (entries) =>
    [spec, ...entriesIn(oneByOne(entries, answers))]
      .flatMap((entry) => entry.roots ?? parts.byName.get(entry.source)?.needs ?? [])
      .some((need) => (need.type ?? need.after ?? need.text) === type);
  return !value.named && type !== "Db" && asks(spec.entries) && !asks(withChosenSides(spec.entries, answers));
}

/** No hook is called for a value, so none counts for one that a function gives in its place. */
export const withoutHooksOnFakes = (lines) => lines.filter((line) => !/^(start|stop)\w+\(fake/.test(line));

/** The entries that stand in a `when` in a scope. */
export function inScopeWhens(entries) {
  const isInBoth = ({ around }) => around[0]?.kind === "scope" && around.some(({ kind }) => kind === "when");
  return placesIn(entries).flatMap((place) => (isInBoth(place) ? place.entry : []));
}

/** Start-up may build decorators for both sides of a scope's `when`, and one of them then takes a hook's call. */
export function mayWrapOnBothSides({ entries, overrides = [] }) {
  const all = [...entries, ...overrides.flat()];
  return inScopeWhens(all).length > 0 && entriesIn(all).some(({ marker }) => marker === "decorate");
}

export const withoutHookCalls = (lines) => lines.filter((line) => !/^(start|stop)\w+\(/.test(line));

/** The elements of a spread array cannot go in a collection of functions, though they could one by one. */
const isAboutElements = (error) => error.includes("its elements are not known");

export const isRefusedAsSpread = ({ container }) => container.errors.every(isAboutElements);

/** A class from a declaration file is never auto-wired, so it is no rival of one that is. */
export const losesRivals = ({ left, right }) =>
  left.form?.project === "declarations" &&
  right.container.errors.every((error) => /error DI004: \d+ project classes implement/.test(error));
