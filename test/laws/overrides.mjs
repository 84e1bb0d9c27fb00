// Draws an override together with its target, and writes it in that target's place.
import { entriesIn, placesIn, rewritten } from "./entries.mjs";
import { collectionName, providerName, spelled } from "./parts.mjs";
import { inScopeWhens } from "./exceptions.mjs";
import { oneByOne, withChosenSides, withoutPlainGroups } from "./simpler.mjs";

const hasUrl = ({ entries }) => entriesIn(oneByOne(entries, {})).some((entry) => nameOf(entry) === "url");

const nameOf = ({ marker, source, named }) => (marker === "input" ? source : named);

/** An entry that is aimed at one of the spec's providers. */
function drawEntry(drawing, spec, taken) {
  const { random, parts } = drawing;
  const targets = entriesIn(oneByOne(spec.entries, {})).filter(({ source }) => parts.byName.has(source));
  const target = random.pick(targets.filter(({ kind }) => kind === "provider"));
  const part = parts.byName.get(target?.source);
  if (!taken.has("url") && hasUrl(spec) && random.chance(0.15)) {
    taken.add("url");
    return drawing.url();
  }
  if (!part || part.type === "Job" || taken.has(part.type)) return undefined;
  taken.add(part.type);
  const entry = (fields) => drawing.entry("provider", fields);
  const spy = parts.byName.get(`Spy${part.name}`);
  if (target.marker === "decorate")
    return entry({ marker: "decorate", source: (random.chance(0.8) && spy?.name) || part.name });
  const lifetime =
    target.marker === "value" || random.chance(0.15)
      ? random.pick(["singleton", "singleton", "transient"])
      : target.marker;
  if (spy && !target.isElement && random.chance(part.type === "Db" ? 0.8 : 0.4)) {
    const own = random.chance(0.2) ? { with: drawing.bindings(part), disposeWith: random.chance(0.5) && "close" } : {};
    return entry({ marker: lifetime, source: random.chance(0.8) ? spy.name : part.name, ...own });
  }
  const fake = drawing.part("fake", part.type);
  const provider = entry({ marker: fake.form === "value" ? "value" : lifetime, source: fake.name });
  if (target.named && !target.isElement) return { ...provider, named: target.named };
  const isSpread = drawing.amounts[part.type] === "spread" && random.chance(0.5);
  return {
    ...provider,
    ...(isSpread ? { marker: "value", source: `fake${part.type}s`, spread: true } : {}),
    into: target.into && collectionName(part.type),
    as: !isSpread && !target.into && part.type !== "Db" && random.chance(0.15) && spelled(part.type),
  };
}

/** One or two calls of `.override`, each with its entries. An entry may stand in a `when`, a group or a scope. */
export function drawOverrides(drawing, spec) {
  const { random } = drawing;
  const taken = new Set();
  const hasScope = spec.entries.some(({ kind }) => kind === "scope");
  const entries = [drawEntry(drawing, spec, taken), random.chance(0.25) && drawEntry(drawing, spec, taken)]
    .filter(Boolean)
    .map((entry) => (random.chance(0.1) ? drawing.entry("group", { entries: [entry] }) : entry))
    .map((entry, index) => {
      const other = index === 0 && random.chance(0.1) && drawEntry(drawing, spec, new Set());
      return other && taken.size === 1 ? drawing.when(drawing, [entry], [other]) : drawing.perhaps(drawing, entry, 0.3);
    })
    .map((entry) =>
      hasScope && random.chance(0.3) ? drawing.entry("scope", { name: "job", roots: [], entries: [entry] }) : entry,
    );
  return random.chance(0.5) ? [entries] : entries.map((entry) => [entry]);
}

/** Is thrown where the manual does not say in so many words what stands in whose place. Such an override is drawn again. */
export class Unsaid extends Error {}

function unsaidIf(isUnsaid) {
  if (isUnsaid) throw new Unsaid();
}

const partOf = ({ source, spread }, parts) =>
  parts.byName.get(spread ? source.slice(0, -1) : source) ?? { serves: [], needs: [] };

/** The places that the override takes, and whether it takes them as a subclass, which stands in for its class in all. */
function targetsOf(override, spec, parts) {
  const part = partOf(override, parts);
  const isInReach = ({ around }) => !override.isInScope || around.some(({ kind }) => kind === "scope");
  const all = placesIn(spec.entries).filter((place) => place.entry.kind === "provider" && isInReach(place));
  const isDecorator = override.marker === "decorate";
  const places = all.filter(({ entry }) => (entry.marker === "decorate") === isDecorator);
  if (override.named) return { targets: places.filter(({ entry }) => nameOf(entry) === override.named) };
  if (override.into) {
    const targets = places.filter(({ entry }) => entry.into === override.into);
    unsaidIf(
      targets.some(
        ({ entry }) => partOf(entry, parts).serves.length > 1 && partOf(entry, parts).serves.at(-1) !== "Job",
      ),
    );
    return { targets };
  }
  const family = part.form === "value" ? [part.type] : [part.name, part.parent];
  const ofClass = places.filter(({ entry }) => family.includes(entry.source));
  if (ofClass.length > 0 || isDecorator) {
    unsaidIf(ofClass.some(({ entry }) => entry.named || entry.into));
    unsaidIf(part.type === "Db" && places.some(({ entry }) => /^(makeDb|db)\d/.test(entry.source)));
    return { targets: ofClass, isSubclass: part.form === "class" };
  }

  const rootsAsk = (type) =>
    [spec, ...entriesIn(spec.entries)].some(({ roots }) => roots?.some((root) => root.type === type));
  const hasHook = (type) =>
    entriesIn(spec.entries).some(({ kind, source }) => kind === "hook" && parts.byName.get(source).type === type);
  // Only what a root or a hook asks for is sure to count.
  unsaidIf(part.isOpen || part.serves.some((type) => type !== "Job" && !rootsAsk(type) && !hasHook(type)));
  const counted = (override.as ? [part.type] : part.serves).filter((type) => rootsAsk(type) || hasHook(type));
  const servedBy = (entry) => {
    if (entry.marker === "input") return [entry.typeText];
    const serves = partOf(entry, parts).serves;
    return entry.as ? serves.slice(0, 1) : serves;
  };
  // A member of a named collection is replaced only as its own type.
  const isDeclaredAsInterface = (entry) => partOf(entry, parts).form !== "class" || entry.as;
  const sharing = places
    .filter(({ entry }) => (!entry.named || entry.isElement) && (!entry.into || isDeclaredAsInterface(entry)))
    .map((place) => ({ ...place, shared: counted.filter((type) => servedBy(place.entry).includes(type)) }))
    .filter(({ shared }) => shared.length > 0);
  const targets = sharing.filter(
    ({ shared }) =>
      !sharing.some(
        (other) => other.shared.length > shared.length && shared.every((type) => other.shared.includes(type)),
      ),
  );
  for (const { entry, shared, around } of targets) {
    // Such a provider goes on serving its other types, which no single entry can say.
    unsaidIf(servedBy(entry).some((type) => type !== "Job" && !shared.includes(type)) || partOf(entry, parts).isOpen);
    unsaidIf(servedBy(entry).includes("Job") && !shared.includes("Job") && rootsAsk("Job"));
    unsaidIf(entry.into && (entry.as || entry.isElement || override.spread));
    unsaidIf(around.at(-1)?.kind === "provider" && (entry.marker === "value" || override.spread));
  }
  return { targets };
}

/** The target's bindings for the parameters that the override has too, and does not bind itself. */
function bindingsFor(target, override, parts) {
  const typeOf = (entry, key) => partOf(entry, parts).needs.find(({ name }) => name === key)?.text;
  const bindings = Object.entries(target.with ?? {}).filter(([key]) => typeOf(override, key) && !override.with?.[key]);
  unsaidIf(bindings.some(([key]) => typeOf(override, key) !== typeOf(target, key)));
  return bindings;
}

function inPlaceOf(target, override, isSubclass, parts) {
  const inherited = bindingsFor(target, override, parts);
  const { as, keyedBy, eager, disposeWith } = target;
  const extendsItsType = override.source === "SpyDb" && target.source.startsWith("makeDb");
  unsaidIf(eager && override.marker === "transient");
  return {
    ...override,
    id: target.id,
    with: { ...Object.fromEntries(inherited), ...override.with },
    into: override.into || target.into,
    keyedBy,
    eager: eager && override.marker !== "value",
    ...(isSubclass ? { as } : {}),
    ...(isSubclass || extendsItsType ? { disposeWith: override.disposeWith || disposeWith } : {}),
  };
}

/** The spec with the override in the place of what it replaces, if anything. It is placed unless all that is in a `.with`. */
function replaced(spec, override, parts) {
  const { targets, isSubclass } = targetsOf(override, spec, parts);
  if (targets.length === 0) return undefined;
  const isBound = ({ around }) => around.at(-1)?.kind === "provider";
  const isApart = (place) =>
    isSubclass ||
    override.marker === "decorate" ||
    isBound(place) ||
    bindingsFor(place.entry, override, parts).length > 0;
  // One entry takes the place of all the other members of a level's collection.
  const isFirst = ({ entry, level }) =>
    targets.find((other) => other.level === level && !isApart(other)).entry.id === entry.id;
  const taken = targets.filter((place) => isApart(place) || isFirst(place));
  unsaidIf(targets.some(({ around }) => around.some(({ kind, exposing }) => kind === "group" && !exposing)));
  unsaidIf(targets.some(({ entry }) => entry.resolvable));
  // The override wins the type that its place had by `.as` and still serves its others, which no entry can say.
  unsaidIf(
    !isSubclass &&
      partOf(override, parts).serves.length > 1 &&
      targets.some(({ entry }) => entry.as) &&
      taken.length > 1,
  );
  // The override takes over an input's name and is still found by its type, which no entry can say. These needs show it.
  const needs = [spec, ...entriesIn(spec.entries)].flatMap((entry) => entry.roots ?? partOf(entry, parts).needs);
  const showsName = (type) =>
    [...needs, ...partOf(override, parts).needs].some(
      (need) => need.type === type && (need.wants === "keyed" || need.name === providerName(type)),
    );
  unsaidIf(targets.some(({ entry }) => entry.marker === "input" && showsName(entry.typeText)));
  // An entry of a group that the container and the scope share cannot be written out in the scope alone.
  const outside = entriesIn(spec.entries.filter(({ kind }) => kind !== "scope"));
  unsaidIf(override.isInScope && targets.some(({ entry }) => outside.some(({ id }) => id === entry.id)));
  const traitsOf = ({ entry }) => `${Boolean(entry.eager)} ${Boolean(entry.keyedBy)} ${Boolean(entry.into)}`;
  const isAlike = (place) =>
    targets.every((other) => other.level !== place.level || isApart(other) || traitsOf(other) === traitsOf(place));
  unsaidIf(!targets.every((place) => isApart(place) || isAlike(place)));
  const isAmong = (places, { id }) => places.some(({ entry }) => entry.id === id);
  const entries = rewritten(spec.entries, (entry) =>
    isAmong(taken, entry) ? inPlaceOf(entry, override, isSubclass, parts) : isAmong(targets, entry) ? [] : entry,
  );
  return { spec: { ...spec, entries }, isPlaced: !targets.every(isBound) };
}

function withAdded(entries, override) {
  if (!override.isInScope) return [...entries, override];
  return entries.map((entry) => (entry.kind === "scope" ? { ...entry, entries: [...entry.entries, override] } : entry));
}

const withBothSides = (entries) =>
  rewritten(entries, (entry) => (entry.kind === "when" ? [...entry.entries, ...(entry.otherwise ?? [])] : entry));

/**
 * For each of the answers, the spec with its chosen sides and its overrides written out. An override that replaces
 * something on some sides is present on those sides alone, and one that replaces nothing on any is added.
 */
export function writtenOut({ roots, entries, overrides }, allAnswers, parts) {
  let specs = allAnswers.map((answers) => ({
    roots,
    entries: withoutPlainGroups(withChosenSides(oneByOne(entries, answers), answers), answers),
  }));
  const isListed = ({ entry, around }) => entry.kind === "provider" && around.every(({ kind }) => kind !== "provider");
  for (const { entry, around } of placesIn(overrides.flat()).filter(isListed)) {
    const override = { ...entry, isInScope: around.some(({ kind }) => kind === "scope") };
    unsaidIf(override.isInScope && !entries.some(({ kind }) => kind === "scope"));
    // What a scope's `when` lists counts as listed on both its sides, so a listed class can shield others from afar.
    const { name, parent, serves } = partOf(override, parts);
    const fitsBest = (other) => serves.length > 1 && serves.every((type) => partOf(other, parts).serves.includes(type));
    const target = override.isInScope ? entries.find(({ kind }) => kind === "scope").entries : entries;
    const shields = (each) => each.source && ([name, parent].includes(each.source) || fitsBest(each));
    unsaidIf(override.marker !== "decorate" && inScopeWhens(target).some(shields));
    const applies = allAnswers.map((answers) =>
      entriesIn(withChosenSides(overrides.flat(), answers)).some(({ id }) => id === override.id),
    );
    const results = specs.map((spec) => replaced(spec, override, parts));
    const isAdded = !results.some((result) => result?.isPlaced);
    // A target may be on sides that no run can choose together, such as those of one function in two levels.
    unsaidIf(
      isAdded &&
        replaced({ roots, entries: oneByOne(withoutPlainGroups(withBothSides(entries), {}), {}) }, override, parts)
          ?.isPlaced,
    );
    // An added decorator is the outermost, which the container's later decorators would not let it be from within a scope.
    const later = entriesIn(entries.slice(entries.findIndex(({ kind }) => kind === "scope") + 1));
    unsaidIf(
      isAdded &&
        override.isInScope &&
        [[override], later].every((some) => some.some(({ marker }) => marker === "decorate")),
    );
    // Whether a target counts that is only on the sides where the override's own `when` fails is not said.
    unsaidIf(!isAdded && !results.some((result, index) => result?.isPlaced && applies[index]));
    specs = specs.map((spec, index) => {
      if (!applies[index]) return spec;
      const written = results[index]?.spec ?? spec;
      return isAdded ? { ...written, entries: withAdded(written.entries, override) } : written;
    });
  }
  return specs;
}
