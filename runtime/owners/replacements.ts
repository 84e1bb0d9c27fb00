import { DIError } from "../errors.js";
import type { DisposingOwner, ProviderKey } from "./disposing-owner.js";
import { followLinks, type Link, type Links } from "./links.js";
import { lendParts } from "./loans.js";
import { buildRoot, exposeOnDemand } from "./on-demand.js";
import { borrow } from "./own.js";
import type { BaseOwner } from "./owner.js";
import { type Hosting, Mocks, type TestOptions } from "./test-options.js";

/** What the caller of a test container or of one of its scopes put in place of providers. */
export class Replacements {
  readonly links: Links;
  /** Whether hooks are called, and what is eager is built. */
  readonly starts: boolean;
  private readonly given = new Map<string, unknown>();
  private readonly chosen = new Set<string>();
  private readonly mocks: Mocks | undefined;
  private readonly through: Hosting["$through"];
  private needed: Set<ProviderKey> | undefined;
  private neededAtStart: Set<ProviderKey> | undefined;

  /** `undefined` is a replacement under the `emptiable` keys alone. Files of format 1 do not say which those are. */
  constructor(
    links: Links,
    keys: readonly string[],
    given: object = {},
    around?: Replacements,
    emptiable = keys,
    options: TestOptions & Hosting = {},
  ) {
    this.links = links;
    this.through = options.$through;
    this.mocks = options.real || options.mock ? new Mocks(links.makers?.() ?? [], options) : around?.mocks;
    this.starts = around ? around.starts : !this.mocks && options.start !== false;
    around?.chosen.forEach((side) => this.chosen.add(side));
    around?.given.forEach((instance, key) => this.given.set(key, instance));
    Object.keys(given).forEach((key) => {
      if (keys.indexOf(key) < 0) throw new DIError(`${key} cannot be replaced here. These can: ${keys.join(", ")}`);
      const instance = (given as Record<string, unknown>)[key];
      if (instance !== undefined || emptiable.indexOf(key) >= 0) this.given.set(key, instance);
    });
  }

  /** The replacement under the first of the keys that has one, or else the provider's mock or its real instance. */
  pick<T>(keys: readonly string[], real: () => T, provider: ProviderKey = keys[0] ?? ""): T {
    if (this.through) return this.through(provider, real);
    const key = keys.find((candidate) => this.given.has(candidate));
    if (key !== undefined) return this.given.get(key) as T;
    return this.mocks ? this.mocks.pick(provider, keys[keys.length - 1] ?? String(provider), real) : real();
  }

  /** What each of the consumers got: the replacement under one of the keys, or else the instance that was built for it. */
  pickEach(keys: readonly string[], built: readonly unknown[], consumers: readonly unknown[]): unknown[] {
    return consumers.map((_, index) => this.pick(keys, () => built[index], ""));
  }

  /** Notes what the function of a `when` gave, so that nothing is built for the other side's sake. */
  choose<T>(condition: string, result: T): T {
    this.chosen.add(`${result ? "when" : "unless"} ${condition}`);
    this.needed = this.neededAtStart = undefined;
    return result;
  }

  /** Whether a root still leads to the provider. */
  needs(provider: ProviderKey): boolean {
    return (this.needed ??= this.stillReached()).has(provider);
  }

  /** Whether start-up builds it: a root still leads to it with no thunk between. */
  needsAtStart(provider: ProviderKey): boolean {
    return this.starts && (this.neededAtStart ??= this.stillReached("(later)")).has(provider);
  }

  /** Gives the container its roots: now if it starts, and otherwise each at its first read. */
  exposeRoots<Container>(owner: BaseOwner, builders: { [Name in keyof Container]?: () => Container[Name] }): void {
    if (!this.starts) return exposeOnDemand(owner, builders);
    Object.keys(builders).forEach((name) => buildRoot(owner, name, builders[name as keyof Container]));
  }

  isOnOtherSide([, ...keys]: Link): boolean {
    return keys.some((key) => this.chosen.has(key));
  }

  /** The providers on the sides that have been chosen, whatever is replaced. */
  onChosenSides(): Set<ProviderKey> {
    return followLinks(this.links, this.links.roots, (link) => this.isOnOtherSide(link));
  }

  private stillReached(passedOver?: string): Set<ProviderKey> {
    const { links, mocks } = this;
    const isCutBy = (key: string) => key === passedOver || this.given.has(key) || (key === "(eager)" && !this.starts);
    const isCut = (link: Link) =>
      (link.slice(1) as string[]).some(isCutBy) || this.isOnOtherSide(link) || mocks?.has(link[0]) === true;
    // Mocks may cut a real provider off from every root, and `peek` can still ask for it.
    const listed = mocks && this.onChosenSides();
    const real = mocks?.real.filter((provider) => listed?.has(provider)).map((provider): Link => [provider]) ?? [];
    return followLinks(links, [...links.roots, ...real], isCut);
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
