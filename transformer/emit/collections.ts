// The expressions for arrays, sets, records and maps.
import { global, quote } from "../graph/data/code.js";
import type { CollectionShape } from "../graph/data/needs.js";
import { type Item, type Supply, type SupplyOf, undecorated } from "../graph/data/nodes.js";
import { givenNodes } from "../graph/data/supplies.js";
import type { TypeRef } from "../graph/data/types.js";
import { call, list, property } from "./layout.js";
import type { Site } from "./site.js";

/** Writes a supply. With `operand`, so that an operator may stand next to it. */
export type Write = (supply: Supply, as?: "operand") => string;

type Collection = SupplyOf<"collection">;

/** The part of an array or object for a supply, or nothing on the sides of a `when` where it `isLeftOut`. */
export function partsFor(
  supply: Supply,
  brackets: "[]" | "{}",
  write: Write,
  part: (given: Supply) => string,
  isLeftOut = (leaf: Supply): boolean => leaf.kind === "omitted",
): string[] {
  const hasGap = (each: Supply): boolean =>
    each.kind === "choice" ? hasGap(each.ifTrue) || hasGap(each.ifFalse) : isLeftOut(each);
  if (!hasGap(supply)) return [part(supply)];
  if (supply.kind !== "choice") return [];
  const side = (each: Supply) =>
    list(brackets.charAt(0), partsFor(each, brackets, write, part, isLeftOut), brackets.charAt(1));
  return [`...(${write(supply.condition)} ? ${side(supply.ifTrue)} : ${side(supply.ifFalse)})`];
}

export function elementsOf({ items }: Collection, write: Write): string[] {
  return items.flatMap(({ supply, isSpread }) =>
    partsFor(supply, "[]", write, (given) => (isSpread ? `...${write(given, "operand")}` : write(given))),
  );
}

export function collectionOf(collection: Collection, site: Site, write: Write): string {
  const { as, items } = collection;
  if (as === "array") return list("[", elementsOf(collection, write), "]");
  if (as === "set") return construct("Set", memberType(collection, site), elementsOf(collection, write), site);
  if (items.some(({ keyedBy }) => keyedBy)) return keyedCollection(collection, site, write);
  if (as === "record") return recordOf(collection, site, write);
  const pairs = items.flatMap((item) =>
    partsFor(
      item.supply,
      "[]",
      write,
      (given) => `[${keyOf(item, collection, site)}, ${write(given)}]${given === item.supply ? "" : " as const"}`,
    ),
  );
  return construct("Map", `${keyType(collection, site)}, ${memberType(collection, site)}`, pairs, site);
}

function construct(name: string, types: string, members: readonly string[], { context }: Site): string {
  return call(
    `new ${context.module.render(global(name))}<${types}>`,
    members.length > 0 ? [list("[", members, "]")] : [],
  );
}

function recordOf(collection: Collection, site: Site, write: Write): string {
  const { items, need } = collection;
  const record = list(
    "{",
    items.flatMap(({ key, supply }) => partsFor(supply, "{}", write, (given) => property(String(key), write(given)))),
    "}",
  );
  // The compiler cannot see that a key whose position a `when` decides is there on every side.
  const isUnclear = shapeOf(collection).keys && new Set(items.map(({ key }) => key)).size < items.length;
  return isUnclear
    ? `${record} as ${spell({ ...need.type, orNull: false, orUndefined: false }, collection, site)}`
    : record;
}

function keyedCollection(collection: Collection, site: Site, write: Write): string {
  const { module } = site.context;
  const members = collection.items.flatMap((item) =>
    partsFor(item.supply, "[]", write, (given) => {
      const provider = quote(
        givenNodes([given])
          .map((node) => undecorated(node).source.label)
          .join(" or "),
      );
      if (!item.keyedBy) return `[${keyOf(item, collection, site)}, ${write(given)}, ${provider}] as const`;
      const instances = item.isSpread ? write(given) : `[${write(given)}]`;
      return `...${call(module.runtime("keyedBy"), [provider, instances, module.render(item.keyedBy.code)])}`;
    }),
  );
  const { need } = collection;
  const args = [quote(need.name), list("[", members, "]")];
  const member = memberType(collection, site);
  if (collection.as === "map")
    return call(`${module.runtime("keyedMap")}<${keyType(collection, site)}, ${member}>`, args);
  const { keys } = shapeOf(collection);
  const required = keys?.known?.filter(({ isRequired }) => isRequired).map(({ value }) => quote(String(value))) ?? [];
  const record = call(
    `${module.runtime("keyedRecord")}<${member}>`,
    required.length > 0 ? [...args, list("[", required, "]")] : args,
  );
  return keys ? `${record} as ${spell({ ...need.type, orNull: false, orUndefined: false }, collection, site)}` : record;
}

function shapeOf({ need }: Collection): Partial<CollectionShape> {
  return need.shape.kind === "collection" ? need.shape : {};
}

function memberType(collection: Collection, site: Site): string {
  const { thunk, element = collection.need.type } = shapeOf(collection);
  return spell(thunk?.type ?? element, collection, site);
}

function keyType(collection: Collection, site: Site): string {
  const { keys } = shapeOf(collection);
  return keys ? spell(keys.type, collection, site) : "string";
}

/** The value of an enum's member is not of the enum's type until it is asserted to be. */
function keyOf({ key }: Item, collection: Collection, site: Site): string {
  const literal = typeof key === "number" ? String(key) : quote(key);
  const type = keyType(collection, site);
  const isLiteral = type === "string" || type.split(" | ").includes(literal);
  return isLiteral || collection.as === "record" ? literal : `${literal} as ${type}`;
}

function spell(type: TypeRef, { need }: Collection, { context }: Site): string {
  return context.spell(type, need.place);
}
