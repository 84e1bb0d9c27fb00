// The needs and providers of a project, by where they stand.
import { groupBy } from "../group-by.js";
import type { NeedSite, Place, ProviderSite } from "../index.js";

/** A place in a file's text. */
export interface Cursor {
  readonly file: string;
  readonly offset: number;
  readonly text: string;
}

export interface Served {
  readonly provider: ProviderSite;
  readonly need: NeedSite;
}

/** The provider, and those that it wraps. */
export function layersOf(provider: ProviderSite): ProviderSite[] {
  const layers = [provider];
  for (const { wraps } of layers) if (wraps) layers.push(wraps);
  return layers;
}

function byFile<T>(
  items: readonly T[],
  placesOf: (item: T) => (Place | undefined)[],
): Map<string, { item: T; place: Place }[]> {
  const placed = items.flatMap((item) => placesOf(item).flatMap((place) => (place ? { item, place } : [])));
  return groupBy(placed, ({ place }) => place.file);
}

export class Sites {
  private readonly needs;
  private readonly served;

  constructor(needs: readonly NeedSite[]) {
    this.needs = byFile(needs, ({ place, within }) => [place, within]);
    const served = needs.flatMap((need) =>
      need.providers.flatMap(layersOf).map((provider): Served => ({ provider, need })),
    );
    this.served = byFile(served, ({ provider }) => [provider.place, provider.entry]);
  }

  /** On a destructured parameter, the member under the cursor if there is one, and else all of them. */
  needsAt(cursor: Cursor): NeedSite[] {
    const found = (this.needs.get(cursor.file) ?? [])
      .filter(({ place }) => covers(place, cursor))
      .map(({ item }) => item);
    const { start, length } = wordAt(cursor);
    const named = found.filter(({ name }) => name === cursor.text.slice(start, start + length));
    return [...new Set(named.length > 0 ? named : found)];
  }

  /** The needs that get the provider whose name or entry is under the cursor. */
  servedAt(cursor: Cursor): Served[] {
    // The place of a function that is written out in the spec is all of it, body included.
    const isInHead = ({ start }: Place) => !/=>|\{/.test(cursor.text.slice(start, cursor.offset));
    const found = (this.served.get(cursor.file) ?? []).filter(({ place }) => covers(place, cursor) && isInHead(place));
    return [...new Set(found.map(({ item }) => item))];
  }
}

function covers({ start, length }: Place, { offset }: Cursor): boolean {
  return start <= offset && offset <= start + length;
}

const longestWord = 200;

export function wordAt({ text, offset }: Cursor): Pick<Place, "start" | "length"> {
  const [before = ""] = /[\p{ID_Continue}$]*$/u.exec(text.slice(Math.max(0, offset - longestWord), offset)) ?? [];
  const [after = ""] = /^[\p{ID_Continue}$]*/u.exec(text.slice(offset, offset + longestWord)) ?? [];
  return { start: offset - before.length, length: before.length + after.length };
}
