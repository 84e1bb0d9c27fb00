// A drawn spec is plain data: `{ roots, entries, overrides, isTesting }`. This file walks it and prints it.
//
// An entry's `kind` is "provider", "hook", "when", "group", "copy", "scope" or "line". A line is text that no law looks into,
// such as `autowire("singleton")`. Each entry has an `id`, and a group that is included twice stands twice with one id.
import { times } from "./random.mjs";

const childrenOf = (entry) => [
  ...(entry.entries ?? []),
  ...(entry.otherwise ?? []),
  ...Object.values(entry.with ?? {}).filter(({ kind }) => kind === "provider"),
];

export const isLevel = (entry) => entry.kind === "scope" || (entry.kind === "group" && entry.exposing !== undefined);

/** Every entry in the order of the spec, also those in a `.with`, each with the entries around it and its level's id. */
export function placesIn(entries, around = []) {
  const level = around.findLast((entry) => isLevel(entry) || entry.kind === "provider")?.id ?? "container";
  return entries.flatMap((entry) => [{ entry, around, level }, ...placesIn(childrenOf(entry), [...around, entry])]);
}

export const entriesIn = (entries) => entries.flatMap((entry) => [entry, ...entriesIn(childrenOf(entry))]);

/** Puts what `change` returns, an entry or a list, in the place of each entry, from the inside out. */
export function rewritten(entries, change) {
  return entries.flatMap((entry) => {
    const inside = {};
    if (entry.entries) inside.entries = rewritten(entry.entries, change);
    if (entry.otherwise) inside.otherwise = rewritten(entry.otherwise, change);
    if (entry.with) {
      const bindings = Object.entries(entry.with).map(([key, to]) => [key, rewritten([to], change)[0]]);
      inside.with = Object.fromEntries(bindings.filter(([, to]) => to));
    }
    return change({ ...entry, ...inside });
  });
}

export const allEntriesOf = (spec) => entriesIn([...spec.entries, ...(spec.overrides ?? []).flat()]);

/** The inputs that the spec's conditions go by. */
export function conditionsOf(spec) {
  return [...new Set(allEntriesOf(spec).flatMap(({ kind, on }) => (kind === "when" ? on : [])))].sort();
}

/** Every way to answer the conditions, as the inputs that give it. */
export function answersFor(spec) {
  const conditions = conditionsOf(spec);
  return times(2 ** conditions.length, (bits) =>
    Object.fromEntries(conditions.map((on, index) => [on, Boolean((bits >> index) & 1)])),
  );
}

function printProvider(entry, print) {
  const { marker, source, spread, as, named, into, keyedBy, disposeWith, eager, lazy, resolvable } = entry;
  const bindings = Object.entries(entry.with ?? {}).map(([key, to]) => `${key}: ${print(to)}`);
  return [
    marker === "input"
      ? `input<${entry.typeText}>("${source}")`
      : `${marker}${entry.typeText ? `<${entry.typeText}>` : ""}(${source})`,
    spread && ".spread()",
    as && `.as<${as}>()`,
    named && `.named("${named}")`,
    into && `.into("${into}")`,
    keyedBy && ".keyedBy(keyOf)",
    bindings.length > 0 && `.with({ ${bindings.join(", ")} })`,
    disposeWith && `.disposeWith(${disposeWith})`,
    eager && ".eager()",
    lazy && ".lazy()",
    resolvable && ".resolvable()",
  ]
    .filter(Boolean)
    .join("");
}

const printRoots = (roots) => `{ ${roots.map(({ name, text }) => `${name}: ${text}`).join("; ")} }`;

/** The statements that declare the container. Each `$` stands for its name. */
export function printSpec({ roots, entries, overrides = [], isTesting }) {
  const groups = new Map();
  const list = (items) => items.map(print).join(", ");
  function print(entry) {
    switch (entry.kind) {
      case "provider":
        return printProvider(entry, print);
      case "hook":
        return `${entry.phase === "start" ? "onStart" : "onStop"}(${entry.source})`;
      case "when": {
        const condition = entry.isInline ? `(${entry.on}: boolean) => ${entry.on}` : `is${entry.on.toUpperCase()}`;
        const otherwise = entry.otherwise?.length > 0 ? `.otherwise(${list(entry.otherwise)})` : "";
        return `when(${[condition, ...entry.entries.map(print)].join(", ")})${otherwise}`;
      }
      case "group": {
        const text = `group(${list(entry.entries)})${entry.exposing ? `.exposing<[${entry.exposing}]>()` : ""}`;
        if (!groups.has(entry.id)) groups.set(entry.id, { name: `$Group${groups.size}`, text });
        return groups.get(entry.id).name;
      }
      case "copy":
        return `${print(entry.of)}.copy()`;
      case "scope":
        return `scope<${printRoots(entry.roots)}>(${[`"${entry.name}"`, ...entry.entries.map(print)].join(", ")})`;
      case "line":
        return entry.text;
    }
  }
  const derived = overrides.map((each) => `.override(${list(each)})`).join("") + (isTesting ? ".testing()" : "");
  const container = `export const $ = container<${printRoots(roots)}>(${list(entries)})${derived};`;
  return [...[...groups.values()].map(({ name, text }) => `const ${name} = ${text};`), container].join("\n");
}
