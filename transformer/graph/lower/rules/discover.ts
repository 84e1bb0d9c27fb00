import { quote } from "../../data/code.js";
import type { Level, Listing } from "../../data/nodes.js";
import { append } from "../../data/traversal.js";
import { includes } from "../../levels/assumptions.js";
import { isClass, Levels, type Yielded } from "../levels.js";
import { patternOf } from "../../data/serving.js";

const familyOf = ({ provider }: Listing) => patternOf(provider).type.family;

/** A decorator implements what it wraps, but `discover` does not mean it. */
export function dropDiscoveredDecorators({ all }: Levels): void {
  const decorators = new Set(all.flatMap((level) => level.decorators.filter(isClass).map(familyOf)));
  for (const level of all) {
    level.listings = level.listings.filter((each) => !each.provider.discovered || !decorators.has(familyOf(each)));
  }
}

/** A class that is discovered by path or decorator counts once: as it is listed, or else as it is first found. */
export function dropDiscoveredTwice({ yielded }: Levels, all: readonly Level[]): void {
  const yields = ({ provider }: Listing) => provider.discovered === "unless listed";
  const listings = all.flatMap((level) => level.listings);
  if (!listings.some(yields)) return;
  const listed = new Map(
    listings.filter((each) => !yields(each) && isClass(each)).map((each) => [familyOf(each), each]),
  );
  for (const level of all) {
    const found = new Map<string, Listing[]>();
    level.listings = level.listings.filter((listing) => {
      if (!yields(listing)) return true;
      const covers = ({ conditions }: Listing) => conditions.every((each) => includes(listing.conditions, each));
      const kept = listed.get(familyOf(listing)) ?? found.get(familyOf(listing))?.find(covers);
      if (kept) yielded.push({ dropped: listing, kept });
      else append(found, familyOf(listing), listing);
      return !kept;
    });
  }
}

/** The modifiers that a class would have had from a `discover`, and lacks as it is listed. */
export function lostModifiers({ dropped, kept }: Yielded): string {
  return [
    dropped.resolvable && !kept.resolvable && ".resolvable()",
    dropped.eager && !kept.eager && ".eager()",
    dropped.keyedBy && !kept.keyedBy && kept.name === undefined && `.keyedBy(${dropped.keyedBy.written})`,
    ...(dropped.into ?? []).map((name) => !kept.into?.includes(name) && `.into(${quote(name)})`),
  ]
    .filter(Boolean)
    .join("");
}
