import { contentsOf, partsOf } from "./parts.js";

/** What one path leads to on each side. */
interface Pair {
  readonly path: string;
  readonly before: unknown;
  readonly after: unknown;
}

/** Where an object was first met, and what stood there on the other side. */
interface Meeting {
  readonly path: string;
  readonly other: object;
}

const absent = Symbol("absent");

/**
 * Walks two sets of live objects, such as `{ signup, mailer }` from an old container and from a new one. Returns a
 * sentence for each difference of class, sharing or value, with its path. It prints no values, which may be secrets.
 */
export function wiringDifferences(before: object, after: object): string[] {
  const differences: string[] = [];
  const met = { before: new Map<object, Meeting>(), after: new Map<object, Meeting>() };
  const rootOf = (roots: object, name: string) => (name in roots ? (roots as Record<string, unknown>)[name] : absent);
  const names = new Set([...Object.keys(before), ...Object.keys(after)]);
  // Breadth first, so that each path is a shortest one.
  const pairs = [...names].map((path): Pair => ({ path, before: rootOf(before, path), after: rootOf(after, path) }));
  for (const pair of pairs) {
    const difference = kindDifference(pair) ?? sharingDifference(pair, met);
    if (difference) differences.push(difference);
    const { path, before, after } = pair;
    if (!isObject(before) || !isObject(after) || !isSameKind(before, after)) continue;
    const isNew = !met.before.has(before) || !met.after.has(after);
    if (!met.before.has(before)) met.before.set(before, { path, other: after });
    if (!met.after.has(after)) met.after.set(after, { path, other: before });
    if (!isNew || before === after) continue;
    if (contentsOf(before) !== contentsOf(after)) differences.push(`${path} has another value.`);
    const [ours, theirs] = [partsOf(before), partsOf(after)];
    const partOf = (parts: ReadonlyMap<string, unknown>, step: string) => (parts.has(step) ? parts.get(step) : absent);
    for (const step of new Set([...ours.keys(), ...theirs.keys()]))
      pairs.push({ path: path + step, before: partOf(ours, step), after: partOf(theirs, step) });
  }
  return differences;
}

/** A difference that shows without a look inside. A member that is not there is the same as one that is `undefined`. */
function kindDifference({ path, ...sides }: Pair): string | undefined {
  const [before, after] = [sides.before, sides.after].map((each) => (each === absent ? undefined : each));
  if (Object.is(before, after)) return undefined;
  const [was, is] = [kindOf(sides.before), kindOf(sides.after)];
  if (was !== is) return `${path} was ${was}, and is now ${is}.`;
  if (isObject(before) && isObject(after))
    return isSameKind(before, after) ? undefined : `${path} is ${is} of another class with the same name.`;
  if (typeof before !== "function" || typeof after !== "function") return `${path} has another value.`;
  // A thunk or a factory has no name, and each container writes its own.
  const areAlike = !before.name || !after.name || (before.name === after.name && String(before) === String(after));
  return areAlike ? undefined : `${path} is another function.`;
}

function sharingDifference(
  { path, before, after }: Pair,
  met: Record<"before" | "after", ReadonlyMap<object, Meeting>>,
): string | undefined {
  if (!isObject(before) || !isObject(after)) return undefined;
  const [was, is] = [met.before.get(before), met.after.get(after)];
  if (was && was.other !== after) return `${was.path} and ${path} were one object, and are now two.`;
  return is && is.other !== before ? `${is.path} and ${path} were two objects, and are now one.` : undefined;
}

function kindOf(value: unknown): string {
  if (value === absent) return "missing";
  if (value === undefined || value === null) return String(value);
  const name = isObject(value) ? (classOf(value)?.name ?? "Object") || "anonymous class" : typeof value;
  return `${/^[aeio]/i.test(name) ? "an" : "a"} ${name}`;
}

function classOf(value: object): { readonly name: string } | undefined {
  return (Object.getPrototypeOf(value) as { constructor?: { name: string } } | null)?.constructor;
}

/** An object with no prototype counts as a plain one. */
function isSameKind(before: object, after: object): boolean {
  return (classOf(before) ?? Object) === (classOf(after) ?? Object);
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}
