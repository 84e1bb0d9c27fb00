// Why a collection cannot hold a member, or lacks one.
import { placeKey, text, type Text } from "../../../diagnostics/diagnostic.js";
import { quote } from "../../data/code.js";
import type { Listing } from "../../data/listings.js";
import type { CollectionShape, Need } from "../../data/needs.js";
import type { Supply } from "../../data/nodes.js";
import { describeNeed } from "../../data/paths.js";
import { addModifier } from "../../fixes/changes.js";
import { fits, fullLabel } from "../../data/serving.js";
import { decoratorOf } from "../decorators.js";
import { fail, type Search } from "../search.js";

export function lackedKey(
  need: Need,
  { element, keys }: CollectionShape,
  key: string | number,
  search: Search,
): Supply {
  const name = keys?.known?.find(({ value }) => value === key)?.names[0];
  const explain = () =>
    ({
      code: "DI001",
      message: text`nothing provides the ${element.label} for the key ${JSON.stringify(key)} of ${describeNeed(search.consumer, need)}`,
      fix: text`list a provider of ${element.label} with .named(${quote(name ?? String(key))}), or make ${need.name} a Partial<…> or a Map`,
    }) as const;
  return fail(need, search, explain, { cause: `key ${placeKey(need.place)} ${key}`, lacking: true });
}

/** The failure for a member whose `.spread()` or `.keyedBy` this collection cannot honour. */
export function misfitOf(
  need: Need,
  shape: CollectionShape,
  listing: Listing,
  supply: Supply,
  search: Search,
): Supply | undefined {
  if (!listing.keyedBy && !listing.elements) return undefined;
  const obstacle = spreadObstacle(shape, listing, search) ?? keyObstacle(shape, listing, supply, search);
  if (!obstacle) return undefined;
  const { source, place, id } = listing.provider;
  const message = text`${describeNeed(search.consumer, need)} cannot hold ${source.label} (${place}): ${obstacle.why}`;
  return fail(need, search, () => ({ code: "DI007", message, fix: obstacle.fix }), {
    cause: `member ${id} ${placeKey(need.place)}`,
  });
}

interface Obstacle {
  readonly why: Text;
  readonly fix: Text;
}

function spreadObstacle(
  { as, element, thunk }: CollectionShape,
  listing: Listing,
  search: Search,
): Obstacle | undefined {
  if (!listing.elements) return undefined;
  const oneByOne = text`list its elements one by one`;
  if (thunk)
    return {
      why: text`its elements are not known until it is built, so they cannot be built on demand`,
      fix: oneByOne,
    };
  const decorator = decoratorOf(element, search)?.provider;
  if (decorator)
    return {
      why: text`${decorator.source.label} (${decorator.place}) cannot wrap the elements of a spread array`,
      fix: oneByOne,
    };
  const needsKeys = (as === "record" || as === "map") && !listing.keyedBy;
  return needsKeys
    ? { why: text`its elements have no keys`, fix: addModifier(listing.provider, ".keyedBy((each) => …)") }
    : undefined;
}

function keyObstacle(
  { as, keys, thunk }: CollectionShape,
  listing: Listing,
  supply: Supply,
  { catalog }: Search,
): Obstacle | undefined {
  const { keyedBy } = listing;
  if (!keyedBy || as === "array" || as === "set") return undefined;
  const { takes, gives, place } = keyedBy;
  if (thunk) {
    return {
      why: text`its key is read from the instance, which is not to be built yet`,
      fix: text`give it its key with .named("…") instead`,
    };
  }
  const given = listing.elements?.[0] ?? (supply.kind === "node" ? supply.node.source.type : undefined);
  if (takes && given && !fits(given, takes, catalog)) {
    const why = text`its key is read from a ${takes.label} (${place}), and the member is a ${given.label}`;
    return { why, fix: text`give the parameter of .keyedBy a type that both have` };
  }
  const isKey = keys ? fits(gives, keys.type, catalog) : as === "record" || catalog.isString(gives);
  const wanted = keys?.type.label ?? "string";
  return isKey
    ? undefined
    : {
        why: text`its key is a ${fullLabel(gives)} (${place}), not a ${wanted}`,
        fix: text`have .keyedBy return a ${wanted}`,
      };
}
