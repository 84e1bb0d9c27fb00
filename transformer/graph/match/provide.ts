// From the chosen provider to its node: the owner is checked and the decorators are put around it.
import { text } from "../../diagnostics/diagnostic.js";
import type { Candidate } from "../data/listing-index.js";
import type { Listing } from "../data/listings.js";
import type { Need } from "../data/needs.js";
import { isNode, isWithin, type Node, type Rule, type Supply } from "../data/nodes.js";
import { describeNeed } from "../data/paths.js";
import type { Source } from "../data/sources.js";
import { addModifier, binding, retype } from "../fixes/changes.js";
import { fitsIfNullish } from "../data/serving.js";
import { isEverywhere } from "../data/sides.js";
import { shown, snippet, typeOf } from "../fixes/snippets.js";
import { decorated } from "./decorators.js";
import { captive } from "./faults/captive.js";
import { fail, type Search } from "./search.js";

type Choice = Pick<Candidate, "listing" | "source">;

export function provideListed(need: Need, choice: Choice, rule: Rule, search: Search, asked = need.type): Supply {
  const { listing, source } = choice;
  if (!fitsIfNullish(source.type, asked)) {
    return mayBeEmpty(need, { label: source.label, place: listing.provider.place, type: source.type }, search, asked);
  }
  const node = search.nodes.listed(listing, source, search.owner, search.args, builtFor(listing, need, search));
  return provide(need, node, rule, search, asked, listing.home);
}

/** A provider that takes its consumer's name has a node for each name. For a root, that is the root's. */
function builtFor({ provider }: Listing, need: Need, { consumer }: Search): string | undefined {
  if (provider.bindings.size === 0 || ![...provider.bindings.values()].some(({ kind }) => kind === "consumer"))
    return undefined;
  return isNode(consumer) ? consumer.source.name : need.name;
}

export function provide(
  need: Need,
  node: Node,
  rule: Rule,
  search: Search,
  asked = need.type,
  home = node.home,
): Supply {
  const supply = provideOwned(need, node, rule, search, asked);
  return supply.kind === "node" ? { ...supply, node: decorated(node, home, asked, search) } : supply;
}

/** The node itself, if the consumer may hold it. */
export function provideOwned(need: Need, node: Node, rule: Rule, search: Search, asked = need.type): Supply {
  const { source, owner, lifetime } = node;
  if (search.args && source.construction.kind !== "new" && source.construction.kind !== "call") {
    return fail(need, search, () => ({
      code: "DI006",
      message: text`${describeNeed(search.consumer, need)} is a factory, but ${source.label} (${source.place}) cannot make a new ${need.type.label} for its caller to own`,
      fix: text`provide ${need.type.label} with a class or a function that returns it, or take () => ${need.type.label}`,
    }));
  }
  if (!isWithin(search.owner, owner)) return captive(need, source, owner, search);
  if (lifetime === "scoped" && !owner.parent) return captive(need, source, undefined, search);
  return { kind: "node", need, node, rule, asked };
}

/** DI001 for a provider that may give `null` or `undefined` to a need that does not take it. */
export function mayBeEmpty(
  need: Need,
  given: Pick<Source, "label" | "place" | "type">,
  search: Search,
  asked = need.type,
): Supply {
  const nullish = given.type.orNull && !asked.orNull ? "null" : "undefined";
  // di-gen does not read a condition, so it cannot know that the condition has checked this.
  const isGuarded = !isEverywhere(search.assumed.sides);
  const { consumer } = search;
  const { name } = need;
  const orEmpty = snippet`${typeOf(asked)} | ${nullish}`;
  const asserting = snippet`transient((${name}: ${orEmpty}) => ${name}!)`;
  const widening = () =>
    need.shape.kind === "collection"
      ? text`let ${name} hold ${shown(orEmpty)}`
      : retype(text`take ${shown(orEmpty)} in ${name}`, need, orEmpty);
  const provider = isNode(consumer) && isGuarded && need.shape.kind === "plain" ? consumer.provider : undefined;
  return fail(need, search, () => ({
    code: "DI001",
    message: text`nothing is sure to provide ${asked.label}, needed by ${describeNeed(search.consumer, need)}`,
    notes: [text`near miss: ${given.label} (${given.place}) may give ${nullish}`],
    fix: text`${widening()}, or have ${given.label} always give one${provider ? text`; if the when has checked it, ${addModifier(provider, binding(need, asserting))}` : ""}`,
  }));
}

/** What a decorator's need for the wrapped type gets. */
export function provideWrapped(need: Need, wrapped: Node, search: Search): Supply {
  if (!fitsIfNullish(wrapped.source.type, need.type)) return mayBeEmpty(need, wrapped.source, search);
  return { kind: "node", need, node: wrapped, rule: "decorated", asked: need.type };
}
