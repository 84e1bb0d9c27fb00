// Seeded draws. An app is known by its seed and its number, so any one of them can be drawn again alone.
import { createHash } from "node:crypto";

export class Chance {
  #bytes = Buffer.alloc(0);
  #offset = 0;

  constructor(...seed) {
    this.seed = seed.join(" ");
  }

  /** Draws of its own, so that using them leaves the rest of the app as it is. */
  apart(name) {
    return new Chance(this.seed, name);
  }

  /** From 0 up to 1. */
  fraction() {
    if (this.#offset === this.#bytes.length)
      [this.#bytes, this.#offset] = [createHash("sha512").update(this.seed).update(this.#bytes).digest(), 0];
    return this.#bytes.readUInt32LE((this.#offset += 4) - 4) / 2 ** 32;
  }

  /** True with this probability. */
  is(probability) {
    return this.fraction() < probability;
  }

  /** A whole number, both ends included. */
  between(least, most) {
    return least + Math.floor(this.fraction() * (most - least + 1));
  }

  pick(list) {
    return list[this.between(0, list.length - 1)];
  }

  /** A key, in proportion to its weight. `false` weighs nothing. */
  weighted(weights) {
    const entries = Object.entries(weights).filter(([, weight]) => weight > 0);
    let left = this.fraction() * entries.reduce((sum, [, weight]) => sum + weight, 0);
    return entries.find(([, weight]) => (left -= weight) < 0)[0];
  }

  shuffled(list) {
    const keyed = list.map((each) => [this.fraction(), each]);
    return keyed.sort(([one], [other]) => one - other).map(([, each]) => each);
  }
}
