import { createHash } from "node:crypto";

/** Random choices that depend only on `seeds`, so that any one spec of a run can be drawn again by itself. */
export function randomOf(...seeds) {
  let bytes = createHash("sha512").update(seeds.join()).digest();
  let used = 0;
  const fraction = () => {
    if (used === bytes.length) [bytes, used] = [createHash("sha512").update(bytes).digest(), 0];
    return bytes.readUInt16LE((used += 2) - 2) / 0x10000;
  };
  const below = (limit) => Math.floor(fraction() * limit);
  const pick = (items) => items[below(items.length)];
  return {
    below,
    pick,
    chance: (share) => fraction() < share,
    /** One of the keys, each as often as its number says. */
    weighted: (weights) => pick(Object.entries(weights).flatMap(([key, weight]) => Array(Number(weight)).fill(key))),
    shuffled: (items) =>
      items
        .map((item) => ({ item, rank: fraction() }))
        .sort((a, b) => a.rank - b.rank)
        .map(({ item }) => item),
  };
}

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
