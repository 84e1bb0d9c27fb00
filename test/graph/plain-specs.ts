// Specs as the plain data that the reader would give, made with no compiler. A type is known by its name.
import { loadBuilt } from "../support/project";

const { lower } = loadBuilt("transformer/graph/lower/lower.js");

let made = 0;
const place = () => ({ file: "/spec.ts", line: 1, column: 1, start: made++, length: 1 });
const type = (key) => ({ key, label: key, family: key, typeArguments: [], nameOnly: false, depth: 0 });
const parents = new Map();

const catalog = {
  isAssignable: (from, to) => from.key === to.key || parents.get(from.key)?.includes(to.key),
  isSubclass: () => false,
  classesFor: () => [],
};

export const need = (name, key) => ({ name, type: type(key), place: place(), shape: { kind: "plain" } });

/** `"Smtp: Mailer Job"` is a class with what it extends and implements. `needs` maps its parameters to their types. */
export function provider(declaration, { needs = {}, bindings = {}, ...modifiers } = {}) {
  const [label, ...inherits] = declaration.split(/:? /);
  parents.set(label, inherits);
  const id = `${label}@${made++}`;
  const source = {
    ...{ open: false, id, origin: label, label, place: place(), type: type(label), inherits: inherits.map(type) },
    needs: Object.entries(needs).map(([name, key]) => need(name, key)),
    construction: { kind: "new", callee: [label] },
  };
  const bound = Object.entries(bindings).map(([name, each]) => [name, { kind: "provider", provider: each }] as const);
  const listed = { id, source, lifetime: "singleton", place: place(), as: [], byNameOnly: false };
  return { ...listed, bindings: new Map(bound), ...modifiers };
}

export const singleton = (declaration, modifiers?) => ({
  kind: "provider",
  provider: provider(declaration, modifiers),
});
export const decorate = (declaration) => ({ kind: "decorator", provider: provider(declaration) });
export const group = (...entries) => ({ kind: "group", label: "the group", place: place(), entries });
export const exposing = (label, types, ...entries) => ({
  ...group(...entries),
  label,
  exposing: types.map((key) => need("exposed", key)),
});
export const scope = (name, ...entries) => ({ kind: "scope", name, place: place(), roots: [], entries });
export const when = (name, entries, otherwise: unknown[] = []) => ({
  kind: "when",
  condition: provider(name, { isCondition: true }),
  entries,
  otherwise,
});

/** The container has a root of each of the `asked` types. */
export function lowered(asked, entries, ...overrides) {
  const roots = asked.map((key) => need(key.toLowerCase(), key));
  return lower({ name: "App", place: place(), roots, entries, overrides, testing: false }, catalog);
}

/** Each row in the order of the spec, as in `Smtp in Mail but Job when a and !b`. */
export function rows(levels) {
  const labels = (types) => types.map(({ label }) => label).join("+");
  const guard = ({ condition, side }) => `${side ? "" : "!"}${condition.provider.source.label}`;
  return [...levels.providers, ...levels.decorators]
    .sort((a, b) => a.order - b.order)
    .map(({ provider, level, only, withheld, eager, sides }) =>
      [
        provider.source.label,
        level.parent && `in ${level.group?.label ?? level.scope.name}`,
        only && `as ${labels(only)}`,
        withheld && `but ${labels(withheld)}`,
        eager && "eager",
        sides[0].length > 0 && `when ${sides.map((list) => list.map(guard).join(" and ")).join(" or ")}`,
      ]
        .filter(Boolean)
        .join(" "),
    );
}
