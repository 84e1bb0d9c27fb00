// The Testing law: a test container beside the plain spec, and with one replacement beside an override by that value.
import { answersFor, entriesIn, placesIn, rewritten } from "./entries.mjs";
import { hasChoiceInTwoLevels, isKeyOfOtherSides } from "./exceptions.mjs";
import { spelled } from "./parts.mjs";
import { oneByOne, withChosenSides } from "./simpler.mjs";

/** A key of the test container and the override by the same value, if they are aimed at one provider on every side. */
export function replacementFor(spec, id, parts) {
  const target = entriesIn(spec.entries).find((entry) => entry.id === id);
  const part = parts.byName.get(target?.source);
  if (!part || target.marker === "decorate" || part.type === "Job" || part.isOpen || target.into) return undefined;
  const value = { kind: "provider", marker: "value", source: `fake${part.type}`, named: target.named };
  const isRival = ({ source, named, marker, typeText }) =>
    target.named
      ? named === target.named || source === target.named
      : !named && marker !== "decorate" && (parts.byName.get(source)?.serves ?? [typeText]).includes(part.type);
  const isOnlyOne = answersFor(spec).every((answers) => {
    const rivals = entriesIn(oneByOne(withChosenSides(spec.entries, answers), answers)).filter(
      (entry) => isRival(entry) || (entry.isElement && parts.byName.get(entry.source).type === part.type),
    );
    return (
      new Set(rivals.map((entry) => entry.id)).size <= 1 &&
      rivals.every(({ marker, into }) => marker !== "input" && !into)
    );
  });
  const isEverListed = answersFor(spec).some((answers) =>
    entriesIn(withChosenSides(spec.entries, answers)).some(isRival),
  );
  const isBound = placesIn(spec.entries).some(
    ({ entry, around }) => isRival(entry) && around.at(-1)?.kind === "provider",
  );
  const rivals = placesIn(spec.entries).filter(({ entry }) => isRival(entry));
  const isChosenInTwoLevels = hasChoiceInTwoLevels(spec) && rivals.length > 1;
  // The fake has one type, and the compiler would refuse it for a name or a class that is asked for as another.
  const hasOneType = rivals.every(({ entry }) => (parts.byName.get(entry.source)?.serves.length ?? 1) === 1);
  // The fake is no instance of a resolvable class. And on a side without its target, it replaces by its other types.
  const isOnSomeSides = rivals.every(({ around }) => around.some(({ kind }) => kind === "when"));
  const servesMore = parts.byName.get(value.source).serves.length > 1;
  if (rivals.some(({ entry }) => entry.resolvable) || (servesMore && isOnSomeSides)) return undefined;
  if (!isOnlyOne || !isEverListed || isBound || isChosenInTwoLevels || (target.named && !hasOneType)) return undefined;
  const isOnlyClass =
    part.form === "class" && hasOneType && rivals.every(({ entry }) => entry.source === target.source);
  // The manual's exception: the key of a type replaces its decorators too, which the other keys leave in place.
  const isDecorated = entriesIn(spec.entries).some(
    ({ marker, source }) =>
      marker === "decorate" && (parts.byName.get(source)?.serves ?? part.serves).includes(part.type),
  );
  if (isDecorated && !target.named && !isOnlyClass) return undefined;
  // A generic decorator keeps the class as its type, with that class's key, disposer and hooks.
  const hasGenericDecorator = entriesIn(spec.entries).some(({ source }) => source === "traced");
  if (hasGenericDecorator && part.serves.some((type) => type === "Store" || type === "Mailer")) return undefined;
  const typeKey = isOnlyClass && (isDecorated || id % 2 === 0) ? part.name : spelled(part.type);
  return { key: target.named ?? typeKey, value, isRival, type: part.type };
}

/** A replacement changes no lifetime. For a short-lived provider, the override is thus a function that gives the value. */
function overrideFor({ value, isRival }, spec, answers) {
  const listedFor = (each) => entriesIn(oneByOne(withChosenSides(spec.entries, each), each));
  const { marker } = [answers, ...answersFor(spec)].flatMap(listedFor).find(isRival) ?? {};
  if (marker !== "scoped" && marker !== "transient") return value;
  return { ...value, marker, source: `giveF${value.source.slice(1)}`, disposeWith: "false" };
}

export function tested({ spec, replaced }, parts) {
  const test = { ...spec, isTesting: true };
  const replacement = replaced && replacementFor(spec, replaced, parts);
  return answersFor(spec).flatMap((answers) => {
    const plain = { answers, left: { spec: test }, right: { spec } };
    if (!replacement || isKeyOfOtherSides(replacement, spec, answers, parts)) return plain;
    const override = overrideFor(replacement, spec, answers);
    const isGivenByFunction = override.marker !== "value";
    // A function would take over `.eager()`, which a value has no use for.
    const notEager = rewritten(spec.entries, (entry) =>
      replacement.isRival(entry) ? { ...entry, eager: false } : entry,
    );
    return [
      plain,
      {
        answers,
        left: { spec: test, replacements: { [replacement.key]: replacement.value.source } },
        right: { spec: { ...spec, entries: isGivenByFunction ? notEager : spec.entries, overrides: [[override]] } },
        isOfItsOwn: true,
        isGivenByFunction,
      },
    ];
  });
}
