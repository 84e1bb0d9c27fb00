// Why a need cannot have a provider that the spec does list.
import { type Text, text } from "../../../diagnostics/diagnostic.js";
import { quote } from "../../data/code.js";
import type { Candidate } from "../../data/listing-index.js";
import { describeSides } from "../../data/listings.js";
import { type Need, wordingOf } from "../../data/needs.js";
import { describeScope, isCondition, isNode, isWithin, type Level, type Supply } from "../../data/nodes.js";
import { describeNeed } from "../../data/paths.js";
import { isEverywhere } from "../../data/sides.js";
import type { TypeRef } from "../../data/types.js";

import { offering, retype } from "../../fixes/changes.js";
import { shown, snippet, typeOf } from "../../fixes/snippets.js";
import { fitting, wantedNames } from "../by-name.js";
import { captive } from "./captive.js";
import { missing } from "./missing.js";
import { fail, isConsumer, type Search } from "../search.js";

const mostNotes = 5;

export function isListedAnywhere(type: TypeRef, search: Search): boolean {
  return servingAnywhere(type, search).length > 0;
}

function servingAnywhere(type: TypeRef, search: Search): Candidate[] {
  if (type.nameOnly) return [];
  return search.levels.serving(type).filter(({ listing }) => !isConsumer(search, listing.identity));
}

export function outOfReach(need: Need, search: Search): Supply | undefined {
  const { levels, owner } = search;
  // `use<AbortSignal>()` is how a singleton asks for its own signal where a scope lists another.
  if (need.shape.kind === "signal" && search.byTypeAlone && need.named === undefined) return undefined;
  const names = wantedNames(need, search);
  const isListed = (level: Level) =>
    levels.index(level).serving(need.type).length > 0 ||
    names.some((name) => levels.index(level).named(name).length > 0);
  if (!levels.all.some(isListed)) return undefined;
  const byName = names
    .flatMap((name) => levels.all.flatMap((level) => levels.index(level).named(name)))
    .flatMap((listing) => (isConsumer(search, listing.identity) ? [] : (fitting(listing, need, search) ?? [])));
  const byType = (need.named === undefined ? servingAnywhere(need.type, search) : []).filter(
    ({ source }) => !need.type.isSignature || (need.maker !== undefined && source.origin === need.maker),
  );
  const listed = [...byName, ...byType].filter(({ listing }) => !listing.only);
  const [first] = listed;
  if (!first) return undefined;

  // Another list of strings is no near miss, and to ask for it by its name would make two values one.
  const isOtherValue =
    byName.length === 0 && listed.every(({ listing }) => listing.byNameOnly) && search.catalog.isPlainValue(need.type);
  if (isOtherValue) return missing(need, search);

  const held = [...byName, ...byType.filter(({ listing }) => !listing.byNameOnly)].find(({ listing, source }) => {
    const belongs = listing.provider.lifetime !== "singleton" || source.construction.kind === "input";
    return belongs && listing.home.scope !== owner && isWithin(listing.home.scope, owner);
  });
  if (held) return captive(need, held.source, held.listing.home.scope, search);

  const wanted = need.named === undefined ? nameOf(need) : `${need.type.label} named "${need.named}"`;
  const explain = () =>
    ({
      code: "DI001",
      message: text`nothing in reach provides ${wanted}, needed by ${describeNeed(search.consumer, need)}`,
      notes: listed
        .slice(0, mostNotes)
        .map(
          (each) =>
            text`near miss: ${each.source.label} (${each.listing.provider.place}) ${obstacle(each, need, search).why}`,
        ),
      fix: obstacle(first, need, search).fix,
    }) as const;
  return fail(need, search, explain, {
    cause: `out of reach ${need.type.key} ${first.listing.identity}`,
    lacking: true,
  });
}

/** The result of a maker is known by its alias, and not by its signature. */
function nameOf(need: Need): string {
  return need.maker === undefined ? need.type.label : wordingOf(need);
}

function obstacle({ listing, source }: Candidate, need: Need, search: Search): { why: Text; fix: Text } {
  const { home, name } = listing;
  const { consumer, visible, owner } = search;
  const isByType = !listing.byNameOnly || wantedNames(need, search).includes(name ?? "");
  if (visible.includes(home) && isByType && !isEverywhere(listing.sides)) {
    const inside = isNode(consumer) ? `, or list ${consumer.source.label} on the same side` : "";
    return {
      why: text`is listed only where ${describeSides(listing.sides)}`,
      fix: isCondition(consumer)
        ? text`list ${source.label} outside any when, since a condition is injected from there`
        : text`list a provider of ${wordingOf(need)} on the other side too, or make ${need.name} optional${inside}`,
    };
  }
  if (visible.includes(home) || (listing.byNameOnly && !wantedNames(need, search).includes(name ?? ""))) {
    const named = snippet`Named<${typeOf(need)}, ${quote(name ?? "")}>`;
    return {
      why: text`is reached only by its name, "${name ?? ""}"`,
      fix: text`call the parameter ${name ?? ""}, or ${retype(text`give it the type ${shown(named)}`, need, named)}`,
    };
  }
  if (home.group && isWithin(owner, home.scope)) {
    const { label, place } = home.group;
    const join = isNode(consumer) ? `, or list ${consumer.source.label} in that group` : "";
    const words = text`add ${nameOf(need)} to the types that ${label} exposes (${place})`;
    return {
      why: text`is private to ${label}`,
      fix: text`${offering(words, { kind: "expose", at: place, code: typeOf(need) })}${join}`,
    };
  }
  return {
    why: text`is listed in ${describeScope(home.scope)}, which ${describeScope(owner)} does not see`,
    fix: text`move ${source.label} to ${search.levels.container.scope.name} (${search.levels.container.scope.place})`,
  };
}
