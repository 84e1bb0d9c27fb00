// The changes to a spec that a diagnostic can offer. Each is worded one way, so that it can be followed to the letter.
import { type Text, text } from "../../diagnostics/diagnostic.js";
import { memberName, quote } from "../data/code.js";
import { originalOf, type Provider } from "../data/entries.js";
import type { Listing } from "../data/listings.js";
import { askedNamesOf, type Need, wantedBy } from "../data/needs.js";
import { type Consumer, describeScope, type Level, type Scope } from "../data/nodes.js";
import type { Source } from "../data/sources.js";
import { reachable } from "../data/traversal.js";
import type { TypeRef } from "../data/types.js";
import type { Levels } from "../lower/levels.js";
import type { Yielded } from "../lower/rules/discover.js";

export function addTo(entry: string, scope: Scope): Text {
  return text`add ${entry} to ${describeScope(scope)} (${scope.place})`;
}

/** A modifier applies to every source of its entry, so a source that shares one has to leave it first. */
export function addModifier(provider: Provider, modifier: string, called = provider.source.label): Text {
  const { alone, discovered, place, source } = provider;
  if (alone === undefined) return text`add ${modifier} to ${called} (${place})`;
  if (discovered === "unless listed") return text`list ${alone}${modifier} beside the discover (${place})`;
  if (discovered) return text`list the classes of the discover (${place}) one by one, with ${alone}${modifier}`;
  return text`move ${source.label} (${place}) to an entry of its own, ${alone}${modifier}`;
}

/** For a class that is listed, and that a plain `discover<T>()` finds too. */
export function countingOnce({ place }: Provider): Text {
  return text`give the discover (${place}) a path that covers all of its classes; with a path, it passes over those that are listed`;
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

export function binding(need: Need, bound: string): string {
  return `.with({ ${memberName(need.name)}: ${bound} })`;
}

/** `.as` for the type. It drops what a provider inherits, so the inherited types that are asked for are said too. */
export function servingAlso(
  provider: Provider,
  wording: string,
  consumers: Iterable<Consumer>,
  without?: TypeRef,
): string {
  const asked = new Map<string, string>();
  for (const { edges } of provider.as.length > 0 ? [] : consumers) {
    for (const { to, supply } of edges) {
      const { key, label } = supply.asked;
      const isInherited = supply.rule !== "name" && to.source.inherits.some((type) => type.key === key);
      if (to.provider && originalOf(to.provider) === originalOf(provider) && isInherited && key !== without?.key)
        asked.set(key, label);
    }
  }
  return [...new Set([wording, ...asked.values()])].map((type) => `.as<${type}>()`).join("");
}

/** The scope that an entry for the source has to stand in: the innermost one that lists something that it needs. */
export function scopeFor(source: Source, visible: readonly Level[], levels: Levels): Scope {
  const { catalog } = levels;
  if (visible.every(({ scope }) => !scope.parent)) return levels.container.scope;
  const sources = reachable([source], ({ needs }) =>
    needs.flatMap(wantedBy).flatMap(({ type }) => (type.nameOnly ? [] : catalog.classesFor(type))),
  );
  const needs = [...sources].flatMap((each) => each.needs.flatMap(wantedBy));
  const serves = (level: Level, need: Need) => {
    const index = levels.index(level);
    const byType = need.type.nameOnly ? [] : index.serving(need.type).map(({ listing }) => listing);
    return [...byType, ...askedNamesOf(need).flatMap((name) => index.named(name))];
  };
  const isScoped = ({ provider }: Listing) => provider.lifetime === "scoped";
  const home = visible.find((level) =>
    needs.some((need) => serves(level, need).some((listing) => level.scope.parent || isScoped(listing))),
  );
  return (home?.scope.parent ? home : home && visible[0])?.scope ?? levels.container.scope;
}

/** The entry for a source in that scope. */
export function entryIn(scope: Scope, source: string, modifiers = ""): Text {
  return addTo(`${scope.parent ? "scoped" : "singleton"}(${source})${modifiers}`, scope);
}
