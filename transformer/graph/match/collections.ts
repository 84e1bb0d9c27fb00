import { text } from "../../diagnostics/diagnostic.js";
import { type Candidate, distinctCandidates, instanceKeyOf } from "../data/listing-index.js";
import type { CollectionShape, Need } from "../data/needs.js";
import { isNode, type Item, type Level, type Supply } from "../data/nodes.js";
import { append } from "../data/traversal.js";
import type { TypeRef } from "../data/types.js";
import { fitsIfNullish, patternOf } from "../data/serving.js";
import { intersected } from "../data/sides.js";
import { ambiguous, mention } from "./faults/ambiguous.js";
import { fitting, wantedNames } from "./by-name.js";
import { choosing } from "./choices.js";
import { lackedKey, misfitOf } from "./faults/collection-faults.js";
import { provideListed } from "./provide.js";
import { applies, isConsumer, mayApply, type Search } from "./search.js";

interface Member extends Candidate {
  readonly level: Level;
  /** The type that it is a member as. */
  readonly served: TypeRef;
  /** Whether it has to be wrapped in a function to be one. */
  readonly isDeferred: boolean;
}

/** The collection of what is listed `.into` the need's name, if anything is. */
export function namedCollection(need: Need, search: Search): Supply | undefined {
  const { shape } = need;
  if (shape.kind !== "collection" || search.args) return undefined;
  const names = wantedNames(need, search);
  const members = levelsOf(shape, search).flatMap((level) =>
    names
      .flatMap((name) => search.levels.index(level).collection(name))
      .flatMap((listing): Member[] => {
        const [element] = listing.elements ?? [];
        const source = element
          ? search.catalog.isAssignable(element, shape.element) && patternOf(listing.provider)
          : fitting(listing, { ...need, type: shape.element }, search)?.source;
        return source ? [{ listing, source, rank: 0, level, served: shape.element, isDeferred: !!shape.thunk }] : [];
      }),
  );
  return members.length > 0 ? collect(need, shape, members, search) : undefined;
}

export function collectionOf(need: Need, shape: CollectionShape, search: Search): Supply | undefined {
  const members = levelsOf(shape, search).flatMap((level) => {
    // A function that is listed as `() => T` is a thunk as it stands.
    const functions = shape.thunk ? membersIn(level, shape.thunk.type, false, search) : [];
    return [...membersIn(level, shape.element, !!shape.thunk, search), ...functions].sort(
      (a, b) => a.listing.order - b.listing.order,
    );
  });
  // Callbacks with no provider are missing, and those that have a default keep it: a signature says too little.
  if (shape.element.isSignature && (members.length === 0 || search.optional)) return undefined;
  // No class can implement a union, so no warning could point to the ones that were meant.
  if (members.length === 0 && search.catalog.kindOf(shape.element) === "union") return undefined;
  return collect(need, shape, members, search);
}

function levelsOf(shape: CollectionShape, { consumer, home, visible }: Search): readonly Level[] {
  return shape.local && isNode(consumer) ? [home] : visible.toReversed();
}

function membersIn(level: Level, element: TypeRef, isDeferred: boolean, search: Search): Member[] {
  const index = search.levels.index(level);
  const { orNull, orUndefined } = element;
  // Nobody listed the optional member of a spread for this collection, so it is no fault that it may be missing.
  const isSure = ({ source }: Candidate) =>
    source.construction.kind !== "member" || fitsIfNullish(source.type, element);
  return index.matching(element).flatMap((type) =>
    index
      .members(type)
      .filter(isSure)
      .map((each) => ({ ...each, level, isDeferred, served: { ...type, orNull, orUndefined } })),
  );
}

function collect(need: Need, shape: CollectionShape, all: readonly Member[], search: Search): Supply {
  const members = all.filter(({ listing }) => !isConsumer(search, listing.identity) && mayApply(listing, search));
  const isCertain = ({ listing }: Member) => search.assumed.isCertain(listing.sides);
  // An optional collection falls back to its default on the sides where it has no member at all.
  const [first] = members;
  if (search.optional && first && !members.some(isCertain)) applies(first.listing, search);

  const rivals = rivalsByKey(need, shape, members);
  const items = positionsOf(rivals, members, isCertain).map(({ key, here, before, isLast }): Item => {
    const all = rivals.get(key) ?? [];
    const isRequired = shape.keys?.known?.some((each) => each.value === key && each.isRequired);
    const supply = choosing(need, search, (side) => {
      const isThere = ({ listing }: Member) => applies(listing, side);
      if (before.some(isThere) || (!isLast && !here.some(isThere))) return { kind: "omitted", need };
      const listed = distinctCandidates(all.filter(isThere));
      return listed.length === 0 && isRequired
        ? lackedKey(need, shape, key, side)
        : nearest(need, shape, key, listed, side);
    });
    const { listing } = here.at(-1) ?? {};
    const isMap = shape.as === "record" || shape.as === "map";
    return { key, supply, keyedBy: isMap ? listing?.keyedBy : undefined, isSpread: listing && !!listing.elements };
  });
  return { kind: "collection", need, as: shape.as, items };
}

/** A position that a key has where one of `here` is there, and none of `before`. */
interface Position {
  readonly key: string | number;
  readonly here: Member[];
  readonly before: readonly Member[];
  isLast: boolean;
}

/** A key stands where the first of its members does, and a `when` may decide which is the first. */
function positionsOf(
  rivals: ReadonlyMap<string | number, readonly Member[]>,
  members: readonly Member[],
  isCertain: (member: Member) => boolean,
): Position[] {
  const keys = new Map([...rivals].flatMap(([key, each]) => each.map((member) => [member, key])));
  const positions: Position[] = [];
  const latest = new Map<string | number, Position>();
  for (const member of members) {
    const key = keys.get(member);
    if (key === undefined) continue;
    const last = latest.get(key);
    const before = last ? [...last.before, ...last.here] : [];
    const canBeBeside = ({ listing }: Member) => intersected(listing.sides, member.listing.sides).length > 0;
    const passes = (from: Position) =>
      positions.slice(positions.indexOf(from) + 1).some(({ here }) => here.some(canBeBeside));
    const isKeyedAlike = ({ listing }: Member) => listing.keyedBy === member.listing.keyedBy;
    if (last && (before.some(isCertain) || (!passes(last) && last.here.every(isKeyedAlike)))) {
      last.here.push(member);
      continue;
    }
    if (last) last.isLast = false;
    const position = { key, here: [member], before, isLast: true };
    latest.set(key, position);
    positions.push(position);
  }
  const empty = [...rivals.keys()].filter((key) => !latest.has(key));
  return [...positions, ...empty.map((key) => ({ key, here: [], before: [], isLast: true }))];
}

/** The members that could fill each place. A required key has its place even with none. */
function rivalsByKey(
  need: Need,
  { as, keys }: CollectionShape,
  members: readonly Member[],
): Map<string | number, Member[]> {
  const byKey = new Map<string | number, Member[]>();
  const invented = new Map<string, string>();
  const taken = new Set(members.map(({ listing }) => listing.name));
  const hasStandIns = members.some(({ listing }) => listing.instantiation);
  let count = 0;
  const inventKey = (): string => {
    const key = `${need.name}_${count++}`;
    return taken.has(key) ? inventKey() : key;
  };
  for (const member of members) {
    const { name, keyedBy } = member.listing;
    const identity = hasStandIns ? instanceKeyOf(member) : member.listing.identity;
    const isNamed = (as === "record" || as === "map") && !keyedBy && !member.listing.elements;
    if (isNamed && keys) {
      const key = keys.known?.find(({ names }) => name !== undefined && names.includes(name));
      if (key) append(byKey, key.value, member);
      continue;
    }
    const key = (isNamed ? name : undefined) ?? invented.get(identity) ?? inventKey();
    if (!isNamed || name === undefined) invented.set(identity, key);
    append(byKey, key, member);
  }
  // Keys that are read from instances are known only at start, so that is when the record is checked.
  if (members.some(({ listing }) => listing.keyedBy)) return byKey;
  for (const { value, isRequired } of keys?.known ?? []) if (isRequired && !byKey.has(value)) byKey.set(value, []);
  return byKey;
}

/** As with any name, the nearer level wins. */
function nearest(
  need: Need,
  shape: CollectionShape,
  key: string | number,
  listed: readonly Member[],
  search: Search,
): Supply {
  const member = listed.at(-1);
  if (!member) return { kind: "omitted", need };
  const twins = listed.filter((each, index) => listed.some((other, at) => at !== index && other.level === each.level));
  if (twins.length > 0) {
    const what = `providers of ${shape.element.label} have the key "${key}"`;
    return ambiguous(need, what, twins.map(mention), text`give each a name of its own`, search);
  }
  const { listing, source, served, isDeferred } = member;
  const asked = listing.elements ? source.type : served;
  const supply = provideListed(need, member, "collection", search, asked);
  const misfit = misfitOf(need, shape, listing, supply, search);
  if (misfit || !isDeferred || !shape.thunk) return misfit ?? supply;
  const inner = { ...supply, need: { ...need, type: served, shape: { kind: "plain" } } } as const;
  return {
    kind: "thunk",
    need: { ...need, type: shape.thunk.type, shape: { kind: "plain" } },
    async: shape.thunk.async,
    inner,
  };
}
