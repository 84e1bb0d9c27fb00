// The changes that a diagnostic can offer. Each gives its words, and with them the change as data.
import { type Change, isOffer, offer, type Snippet, type Text, text } from "../../diagnostics/diagnostic.js";
import { memberName, quote } from "../data/code.js";
import { originalOf, type Provider } from "../data/entries.js";
import type { Listing } from "../data/listings.js";
import { askedNamesOf, type Need, wantedBy } from "../data/needs.js";
import { type Consumer, describeScope, type Level, type Scope } from "../data/nodes.js";
import { patternOf } from "../data/serving.js";
import type { Source } from "../data/sources.js";
import { reachable } from "../data/traversal.js";
import type { TypeRef } from "../data/types.js";
import type { Levels } from "../lower/levels.js";
import type { Yielded } from "../lower/rules/discover.js";
import { isComplete, type Pasted, shown, snippet, sourceOf, typeOf } from "./snippets.js";

/** The words, which offer the changes unless one leaves something to fill in. */
export function offering(words: Text, ...changes: Change[]): Text {
  const canBeMade = changes.every((change) => !("code" in change) || isComplete(change.code));
  return canBeMade ? text`${offer(words, ...changes)}${words}` : words;
}

/** The offers alone, for a sentence that puts them in other words. */
export function silently(words: Text): Text {
  return words.filter(isOffer);
}

/** One offer of all that the steps offer, if each does. Offers in the words give way to it. */
export function together(words: Text, ...steps: Text[]): Text {
  const changes = steps.map((step) => step.filter(isOffer).flatMap(({ changes }) => changes));
  const plain = words.filter((word) => !isOffer(word));
  return changes.every((each) => each.length > 0) ? offering(plain, ...changes.flat()) : plain;
}

function addingWords(entries: string, scope: Scope): Text {
  return text`add ${entries} to ${describeScope(scope)} (${scope.place})`;
}

export function addTo(entry: Pasted, scope: Scope): Text {
  return offering(addingWords(shown(entry), scope), { kind: "add entry", at: scope.place, code: snippet`${entry}` });
}

function listOf(entries: readonly Pasted[], word: string): string {
  const [last = "", ...others] = entries.map(shown).reverse();
  return others.length > 0 ? `${others.reverse().join(", ")} ${word} ${last}` : last;
}

export function addOneOf(entries: readonly Pasted[], scope: Scope): Text {
  const offers = entries.flatMap((entry) => silently(addTo(entry, scope)));
  return text`${offers}${addingWords(listOf(entries, "or"), scope)}`;
}

export function addAll(entries: readonly Pasted[], scope: Scope): Text {
  return together(addingWords(listOf(entries, "and"), scope), ...entries.map((entry) => addTo(entry, scope)));
}

/** A modifier applies to every source of its entry, so a source that shares one has to leave it first. */
export function addModifier(provider: Provider, modifier: Pasted, called = provider.source.label): Text {
  const { alone, discovered, place, source } = provider;
  const code = snippet`${modifier}`;
  if (alone === undefined) {
    const adding = (subject: string) => text`add ${shown(code)} to ${subject} (${place})`;
    return text`${silently(offering(adding(source.label), { kind: "add modifier", at: place, code }))}${adding(called)}`;
  }
  const entry = alone + shown(code);
  if (discovered === "unless listed")
    return listDiscovered(text`list ${entry} beside the discover (${place})`, provider, code);
  if (discovered) return text`list the classes of the discover (${place}) one by one, with ${entry}`;
  const words = text`move ${source.label} (${place}) to an entry of its own, ${entry}`;
  return offering(words, { kind: "move out", at: place, code });
}

/** Gives a discovered class an entry like its discover's, with one more modifier. */
export function listDiscovered(words: Text, provider: Provider, code: Snippet): Text {
  return offering(words, { kind: "list beside", at: provider.place, source: sourceOf(patternOf(provider)), code });
}

/** Only an entry that stands alone and has no modifiers is spelled out, since the new one may not take them. */
export function replaceEntry({ source, place, alone, name, as, bindings }: Provider, code: Snippet): Text {
  const words = text`replace ${source.label} (${place}) with ${shown(code)}`;
  const isPlain = alone === undefined && name === undefined && as.length + bindings.size === 0;
  return isPlain ? offering(words, { kind: "replace", at: place, code }) : words;
}

/** A member of a spread and a discovered class have no entry of their own. */
export function removeEntry(provider: Provider): Text {
  const { place, discovered, spread } = provider;
  const words = text`remove the entry`;
  return discovered || spread ? words : offering(words, { kind: "remove", at: place });
}

/** A name or a `null` in the old type would be lost, so such a need gets the words alone. */
export function retype(words: Text, { named, absent, place, type }: Need, code: Snippet): Text {
  if (named !== undefined || absent === "null") return words;
  return offering(words, { kind: "retype", at: place, handle: type.handle, code });
}

/** For a class that is listed, and that a plain `discover<T>()` finds too. */
export function countingOnce({ place }: Provider): Text {
  return text`give the discover (${place}) a path that covers all of its classes; with a path, it passes over those that are listed`;
}

/** The modifiers that a class would have had from a `discover`, and lacks as it is listed. */
export function lostModifiers({ dropped, kept }: Yielded): Snippet | undefined {
  const key = kept.keyedBy || kept.name !== undefined ? undefined : dropped.keyedBy;
  const lost = [
    ...(dropped.resolvable && !kept.resolvable ? [".resolvable()"] : []),
    ...(dropped.eager && !kept.eager ? [".eager()"] : []),
    ...(key ? snippet`.keyedBy(${[{ kind: "copy", shown: key.written, place: key.place }]})` : []),
    ...(dropped.into ?? []).flatMap((name) => (kept.into?.includes(name) ? [] : `.into(${quote(name)})`)),
  ];
  return lost.length > 0 ? lost : undefined;
}

export function binding(need: Need, bound: Pasted): Snippet {
  return snippet`.with({ ${memberName(need.name)}: ${bound} })`;
}

/** `.as` for the type. It drops what a provider inherits, so the inherited types that are asked for are said too. */
export function servingAlso(
  provider: Provider,
  wanted: Need | TypeRef,
  consumers: Iterable<Consumer>,
  without?: TypeRef,
): Snippet {
  const types = new Map([[("handle" in wanted ? wanted : wanted.type).key, typeOf(wanted)]]);
  for (const { edges } of provider.as.length > 0 ? [] : consumers) {
    for (const { to, supply } of edges) {
      const { key } = supply.asked;
      const isInherited = supply.rule !== "name" && to.source.inherits.some((type) => type.key === key);
      const isOwn = to.provider && originalOf(to.provider) === originalOf(provider);
      if (isOwn && isInherited && key !== without?.key && !types.has(key)) types.set(key, typeOf(supply.asked));
    }
  }
  return [...types.values()].flatMap((type) => snippet`.as<${type}>()`);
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

export function entryFor(scope: Scope, source: Pasted, modifiers: Pasted = ""): Snippet {
  return snippet`${scope.parent ? "scoped" : "singleton"}(${source})${modifiers}`;
}

/** The entry for a source in that scope. */
export function entryIn(scope: Scope, source: Pasted, modifiers?: Pasted): Text {
  return addTo(entryFor(scope, source, modifiers), scope);
}

/** Where a need is looked up. */
export interface Sight {
  readonly levels: Levels;
  /** Nearest first. */
  readonly visible: readonly Level[];
}

/** The entry for a source that is not listed, where it sees what it needs, and with the lifetime of its tag. */
export function addSource(source: Source, { visible, levels }: Sight, modifiers: Pasted = ""): Text {
  const scope = scopeFor(source, visible, levels);
  const isTagged = source.lifetime === "transient" || source.lifetime === "scoped";
  return isTagged
    ? addTo(snippet`${source.lifetime}(${sourceOf(source)})${modifiers}`, scope)
    : entryIn(scope, sourceOf(source), modifiers);
}
