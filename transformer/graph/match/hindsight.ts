// Some things that matching has to know show only in a matched graph. They are noted here, and the graph is matched again.
import type { Provider } from "../data/entries.js";
import type { Listing, Row } from "../data/listings.js";
import type { Consumer, Node } from "../data/nodes.js";
import { isNode } from "../data/nodes.js";
import type { Sides } from "../data/sides.js";

export class Hindsight {
  /** By node key: the only sides on which anything needs the node. */
  readonly neededOn = new Map<string, Sides<Listing>>();
  /** For each condition: the conditions that it would wait for in a circle, if it saw the decorators in their `when`s. */
  readonly circles = new Map<Provider, readonly Listing[]>();
  private readonly unwrapped = new Map<string, Sides<Listing>>();
  private readonly numbers = new Map<string, number>();

  /** Notes that the decorator wraps nothing for the node, or does not wrap the node. False if that was known. */
  keepAway(decorator: Provider, from: "consumer" | "instance", node: Node, sides: Sides<Listing>): boolean {
    const key = keyOf(decorator, from, node);
    return !this.unwrapped.has(key) && this.unwrapped.set(key, sides).has(key);
  }

  /** The sides on which the decorator is not to wrap that instance for that consumer. */
  keptAwayOn({ provider }: Row, consumer: Consumer, instance: Node): Sides<Listing> {
    if (this.unwrapped.size === 0) return [];
    const ofConsumer = isNode(consumer) ? this.unwrapped.get(keyOf(provider, "consumer", consumer)) : undefined;
    return [...(ofConsumer ?? []), ...(this.unwrapped.get(keyOf(provider, "instance", instance)) ?? [])];
  }

  /** A short name for a key, which is the same each time that the graph is matched. */
  numberOf(key: string): number {
    if (!this.numbers.has(key)) this.numbers.set(key, this.numbers.size);
    return this.numbers.get(key) ?? 0;
  }
}

/** The key of a node changes with the decorators inside it, so its source and its provider stand for it. */
function keyOf(decorator: Provider, from: string, { provider, source }: Node): string {
  return [decorator.id, from, provider?.id, source.id].join("|");
}
