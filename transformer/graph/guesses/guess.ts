import { type Place, type Text, text } from "../../diagnostics/diagnostic.js";
import type { GuessCode } from "../../diagnostics/registry.js";
import type { Catalog } from "../data/catalog.js";
import { quote } from "../data/code.js";
import type { Allowance } from "../data/entries.js";
import { namesOf, type Need } from "../data/needs.js";
import { type Consumer, isCondition, isNode, type Level, type Node, ownerOf, type SupplyOf } from "../data/nodes.js";
import type { Source } from "../data/sources.js";
import type { TypeRef } from "../data/types.js";
import { isDirect, type Use } from "../data/uses.js";
import { addModifier, addTo, binding } from "../fixes/changes.js";
import { type Pasted, snippet, sourceOf, typeOf } from "../fixes/snippets.js";
import { Levels } from "../lower/levels.js";
import type { Wiring } from "../wiring.js";

/** One way to read the code, and the change that says it outright. */
export interface Reading {
  /** Completes "if …". */
  readonly meant: string;
  /** Unset where only `allow` can say it. */
  readonly line?: Text | undefined;
}

export interface Guess {
  readonly code: GuessCode;
  readonly consumer: Consumer;
  readonly need?: Pick<Need, "name" | "place" | "role"> | undefined;
  /** Where it is reported, if not at the need. */
  readonly place?: Place;
  /** The other classes and functions that it is about, which `allow` may name instead of the consumer. */
  readonly about?: readonly Source[];
  /** What di-gen did. */
  readonly message: Text;
  readonly taken: Reading;
  readonly other: Reading & { readonly line: Text };
}

/** A finished graph, with what most checks ask of it. */
export interface Evidence extends Wiring {
  readonly catalog: Catalog;
  readonly consumers: readonly Consumer[];
  readonly uses: readonly Use[];
  /** The uses that got a provider by di-gen's own rules, and not by a binding. */
  readonly matched: readonly NodeUse[];
  /** The nodes of each auto-wired class. */
  readonly unlisted: ReadonlyMap<string, readonly Node[]>;
  /** The uses that ask for each type, or for a collection of it. */
  readonly wanted: ReadonlyMap<string, readonly Use[]>;
}

export type NodeUse = Use & { readonly supply: SupplyOf<"node"> };

export function allowancesFor(levels: Levels, guess: Pick<Guess, "code" | "consumer" | "need" | "about">): Allowance[] {
  const origins = subjectsOf(guess).map(({ origin }) => origin);
  const names = guess.need ? namesOf(guess.need) : [];
  return [...levels.allowances].filter(
    ({ code, origin, need }) =>
      code === guess.code &&
      (origin === undefined || origins.includes(origin)) &&
      (need === undefined || names.includes(need)),
  );
}

export function subjectsOf({ consumer, about = [] }: Pick<Guess, "consumer" | "about">): Source[] {
  return [...(isNode(consumer) ? [consumer.source] : []), ...about];
}

/** Adds the modifier to the node's entry. An auto-wired class is listed for that, if an entry can leave all else as it is. */
export function modifyNode(node: Node, modifier: Pasted, { unlisted, wanted, levels }: Evidence): Text | undefined {
  const { provider, source, lifetime } = node;
  if (provider) return addModifier(provider, modifier);
  const twins = unlisted.get(node.identity) ?? [node];
  const owners = [...new Set(twins.map(({ owner }) => owner))];
  const isInScopes = owners.every(({ parent }) => parent);
  if (lifetime === "unlisted" && owners.length > 1 && !isInScopes) return undefined;
  // Once listed, it would also serve the collections and the other needs of what it implements.
  const gets = (use: Use) => use.supply.kind === "node" && use.supply.node.identity === node.identity;
  const usesOf = (type: TypeRef) => wanted.get(type.key) ?? [];
  const kept = source.inherits.filter((type) => usesOf(type).some(gets));
  const isNarrowed = source.inherits.some((type) => !kept.includes(type) && usesOf(type).length > 0);
  const as = isNarrowed
    ? (kept.length > 0 ? kept : [source.type]).flatMap((type) => snippet`.as<${typeOf(type)}>()`)
    : [];
  const marker = lifetime === "unlisted" ? (isInScopes ? "scoped" : "singleton") : lifetime;
  return addTo(
    snippet`${marker}(${sourceOf(source)})${as}${modifier}`,
    owners.length === 1 ? node.owner : levels.container.scope,
  );
}

/** The change that binds the slot. Roots, hooks and conditions have no `.with`. */
export function bind({ consumer, slot, within }: Use, bound: Pasted, evidence: Evidence): Text | undefined {
  const isSlot = within.filter(({ kind }) => kind === "object").length < 2;
  if (!isNode(consumer) || !isSlot || consumer.reachedBy?.supply.rule === "hook" || isCondition(consumer))
    return undefined;
  return modifyNode(consumer, binding(slot, bound), evidence);
}

/** The binding that says the provider which the use has now. */
export function bindAsItIs(use: NodeUse, evidence: Evidence): Text | undefined {
  const { node, need, rule } = use.supply;
  if (!isDirect(use)) return undefined;
  const name =
    node.name !== undefined && (rule === "name" || node.source.construction.kind === "input") ? quote(node.name) : "";
  const { orNull, orUndefined } = node.source.type;
  const type = snippet`${typeOf(need)}${orNull ? " | null" : ""}${orUndefined ? " | undefined" : ""}`;
  return bind(use, snippet`use<${type}>(${name})`, evidence);
}

/** The levels that the consumer's needs were looked up in, nearest first. */
export function visibleTo(consumer: Consumer, levels: Levels): readonly Level[] {
  return levels.seenBy(isNode(consumer) ? consumer.home : levels.of(consumer), ownerOf(consumer));
}

export function mentionOf({ source, provider }: Pick<Node, "source" | "provider">): Text {
  return text`${source.label} (${provider?.place ?? source.place})`;
}
