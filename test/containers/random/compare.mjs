// Walks the real container's objects and the generated one's side by side. The old graph is used only to tell which
// members the report makes no claim about: an object keeps each need in a member of that need's name.
import { attempt, Input } from "./running.mjs";

const isObject = (value) => Object(value) === value;
const describe = (value) =>
  value instanceof Input
    ? `the input ${value.name}`
    : isObject(value) && !(value instanceof Error)
      ? (value.constructor?.name ?? "an object")
      : String(value);

/** Returns the differences as sentences, and the needs whose objects were compared. */
export async function compareVisits(before, after, old, isClaimed) {
  const differences = [];
  const compared = new Set();
  const [partners, origins] = [new Map(), new Map()];

  /** The needs of these providers that may fill a member, seen through the providers that only hand something on. */
  const needsFor = (providers, key, depth = 0) =>
    providers.flatMap(({ needs, source }) => {
      const named = needs.filter(({ name }) => name.replace(/^.*\./, "") === key);
      const isClass = source.kind === "class" || source.wraps;
      if (named.length > 0 || isClass || depth > 8) return named;
      return [...needs, ...needs.flatMap((need) => needsFor(need.providers, key, depth + 1))];
    });

  async function members(path, one, other, needs) {
    if (!needs.every(isClaimed)) return;
    for (const need of needs) compared.add(need);
    await values(path, one, other, [...new Set(needs.flatMap(({ providers }) => providers))]);
  }

  async function values(path, one, other, providers) {
    const differ = (text) => void differences.push(`${path} ${text}`);
    if (other instanceof Input) {
      const first = origins.get(other) ?? { path, value: one };
      origins.set(other, first);
      const isSameList = Array.isArray(one) && one.every((each, index) => each === first.value?.[index]);
      if (first.value !== one && !isSameList) return differ(`gets ${describe(other)}, as does ${first.path}`);
      if (!isObject(one)) return;
    } else if (describe(one) !== describe(other)) return differ(`is ${describe(other)}, and was ${describe(one)}`);
    else if (!isObject(one)) return one === other ? undefined : differ(`has another type than before`);

    // A container may make a list anew for each use.
    if (!Array.isArray(one)) {
      const [partner, origin] = [partners.get(one), origins.get(other)];
      if (partner && partner.value !== other) return differ(`is no longer the same as ${partner.path}`);
      if (origin && origin.value !== one) return differ(`has become the same as ${origin.path}`);
      if (partner) return;
      partners.set(one, { path, value: other });
      origins.set(other, { path, value: one });
    }
    if (other instanceof Input) return;
    if (typeof one === "function") {
      if (/^class\b/.test(one))
        return one.name === other.name ? undefined : differ(`is ${other.name}, and was ${one.name}`);
      for (const call of ["()", "()'"])
        await members(path + call, await attempt(one), await attempt(other), needsFor(providers, call));
    } else if (Array.isArray(one)) {
      if (one.length !== other.length) return differ(`has ${other.length} elements, and had ${one.length}`);
      for (const [index, each] of one.entries()) await values(`${path}[${index}]`, each, other[index], providers);
    } else {
      for (const key of new Set([...Object.keys(one), ...Object.keys(other)]))
        await members(`${path}.${key}`, one[key], other[key], needsFor(providers, key));
    }
  }

  for (const [index, visit] of before.entries()) {
    for (const [name, value] of Object.entries(visit)) {
      const roots = old.roots.filter((root) => root.name === name);
      const path = `visit ${index}: ${name}`;
      const byClass = old.providers.filter(({ label }) => label === describe(value));
      if (roots.length > 0) await members(path, value, after[index][name], roots);
      else if (!old.unread.some(({ changesAnything }) => changesAnything))
        await values(path, value, after[index][name], byClass);
    }
  }
  return { differences, compared };
}
