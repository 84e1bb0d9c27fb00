import type { Binding, Provider } from "./entries.js";
import { membersOf, namesOf, type Need, slotsOf } from "./needs.js";
import { type Consumer, isNode, type Supply } from "./nodes.js";
import type { Source } from "./sources.js";
import { partsOf } from "./supplies.js";

/** One thing that a parameter, property, root or member of a deps object is given. */
export interface Use {
  readonly consumer: Consumer;
  /** What `.with` would name to bind it. */
  readonly slot: Need;
  readonly supply: Supply;
  /** The supplies between the slot and this one, outermost first. */
  readonly within: readonly Supply[];
  /** Whether the spec binds the slot, or the deps object round it. */
  readonly isBound: boolean;
}

/** Every supply of the consumer's needs, and every part of those. */
export function usesOf(consumer: Consumer): Use[] {
  const uses: Use[] = [];
  const bindings = bindingsOf(consumer);
  const visit = (slot: Need, supply: Supply, within: readonly Supply[], isInBound: boolean): void => {
    const isBound = isInBound || bindings.has(slot);
    uses.push({ consumer, slot, supply, within, isBound });
    const members = supply.kind === "object" ? membersOf(supply.need) : [];
    // A condition is no answer to the need.
    const parts = supply.kind === "choice" ? [supply.ifTrue, supply.ifFalse] : partsOf(supply);
    parts.forEach((part, index) => visit(members[index] ?? slot, part, [...within, supply], isBound));
  };
  const needs = isNode(consumer) ? consumer.source.needs : consumer.roots;
  consumer.supplies.forEach((supply, index) => visit(needs[index] ?? supply.need, supply, [], false));
  return uses;
}

export function bindingsOf(consumer: Consumer): Map<Need, Binding> {
  return isNode(consumer) ? boundSlots(consumer.provider, consumer.source) : new Map<Need, Binding>();
}

export function boundSlots(provider: Provider | undefined, { needs }: Source): Map<Need, Binding> {
  const bound = new Map<Need, Binding>();
  for (const [name, binding] of provider?.bindings ?? []) {
    const slots = slotsOf(needs);
    const need = slots.find((slot) => slot.name === name) ?? slots.find((slot) => namesOf(slot).includes(name));
    if (need) bound.set(need, binding);
  }
  return bound;
}

/** The needs that no binding fills, of which one takes what a decorator wraps. */
export function freeNeeds(provider: Provider, source: Source): Need[] {
  const bound = boundSlots(provider, source);
  return slotsOf(source.needs).filter((need) => !bound.has(need));
}

/** Whether the slot gets the instance itself, now or on demand, and not a member of it or a collection with it. */
export function isDirect({ within }: Use): boolean {
  return within.every(({ kind }) => kind !== "collection" && kind !== "member");
}
