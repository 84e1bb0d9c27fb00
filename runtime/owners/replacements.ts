import { DIError } from "../errors.js";
import type { DisposingOwner, ProviderKey } from "./disposing-owner.js";
import { lendParts } from "./loans.js";
import { borrow } from "./own.js";

/**
 * A provider, then the keys that replace it at this use. Under a `when`, the sides that it is not on count as keys, and
 * "(later)" does behind a thunk, a promise or a factory.
 */
export type Link = readonly [provider: ProviderKey, ...keys: string[]];

export interface Links {
  readonly roots: readonly Link[];
  /** By provider. One without needs may be left out. */
  readonly needs: Readonly<Record<string, readonly Link[]>> | readonly (readonly Link[])[];
}

/** What the caller of a test container or of one of its scopes put in place of providers. */
export class Replacements {
  private readonly given = new Map<string, unknown>();
  private readonly chosen = new Set<string>();
  private readonly links: Links;
  private needed: Set<ProviderKey> | undefined;
  private neededAtStart: Set<ProviderKey> | undefined;

  /** `undefined` is a replacement under the `emptiable` keys alone. Files of format 1 do not say which those are. */
  constructor(links: Links, keys: readonly string[], given: object = {}, around?: Replacements, emptiable = keys) {
    this.links = links;
    around?.chosen.forEach((side) => this.chosen.add(side));
    around?.given.forEach((instance, key) => this.given.set(key, instance));
    Object.keys(given).forEach((key) => {
      if (keys.indexOf(key) < 0) throw new DIError(`${key} cannot be replaced here. These can: ${keys.join(", ")}`);
      const instance = (given as Record<string, unknown>)[key];
      if (instance !== undefined || emptiable.indexOf(key) >= 0) this.given.set(key, instance);
    });
  }

  /** The replacement under the first of the keys that has one, or else the real instance. */
  pick<T>(keys: readonly string[], real: () => T): T {
    const key = keys.find((candidate) => this.given.has(candidate));
    return key === undefined ? real() : (this.given.get(key) as T);
  }

  /** Notes what the function of a `when` gave, so that nothing is built for the other side's sake. */
  choose<T>(condition: string, result: T): T {
    this.chosen.add(`${result ? "when" : "unless"} ${condition}`);
    this.needed = this.neededAtStart = undefined;
    return result;
  }

  /** Whether a root still leads to the provider. */
  needs(provider: ProviderKey): boolean {
    return (this.needed ??= this.followLinks()).has(provider);
  }

  /** Whether a root still leads to it with no thunk between. */
  needsAtStart(provider: ProviderKey): boolean {
    return (this.neededAtStart ??= this.followLinks("(later)")).has(provider);
  }

  private followLinks(passedOver?: string): Set<ProviderKey> {
    const needed = new Set<ProviderKey>();
    const follow = ([provider, ...keys]: Link): void => {
      if (!keys.some((key) => key === passedOver || this.given.has(key) || this.chosen.has(key))) needed.add(provider);
    };
    const needs = this.links.needs as Readonly<Record<ProviderKey, readonly Link[]>>;
    this.links.roots.forEach(follow);
    needed.forEach((provider) => needs[provider]?.forEach(follow));
    return needed;
  }
}

/** Keeps an owner from releasing the replacements that it was given, and the parts of those under the keys. */
export function keepReplacements<Given extends object | undefined>(
  owner: DisposingOwner,
  given: Given,
  lentKeys: readonly string[] = [],
): Given {
  Object.keys(given ?? {}).forEach((key) => {
    const instance = borrow(owner, (given as Record<string, unknown>)[key]);
    if (lentKeys.indexOf(key) >= 0) lendParts(owner, instance);
  });
  return given;
}
