import { DIError } from "../errors.js";
import type { ProviderKey } from "./disposing-owner.js";
import { type Link, linksFrom } from "./links.js";
import { assertOpen, type BaseOwner } from "./owner.js";
import type { Replacements } from "./replacements.js";

/** A test container or one of its scopes, as `peek` takes it. */
export interface Peekable<Providers> {
  /** Never set: it only tells `peek` the types. */
  readonly $providers?: Providers;
  $peek?(key: string): unknown;
}

/** A link with the provider whose need it is. That is unset for a root. */
type Use = readonly [link: Link, consumer?: ProviderKey];

/** Lets `peek` reach the owner's providers, and those of the owners around it. */
export function offerToPeek(
  owner: BaseOwner,
  replaced: Replacements,
  builders: readonly (readonly [provider: string, build: () => unknown])[],
): void {
  const own = new Map<ProviderKey, () => unknown>(builders);
  const peek = (key: string, asking = replaced): unknown => {
    assertOpen(owner);
    const uses = usesOf(key, asking).filter(([[provider]]) => own.has(provider));
    const link = soleLink(key, uses, replaced);
    if (link) return asking.pick(link.slice(1) as string[], own.get(link[0]) as () => unknown, link[0]);
    const around = owner.$parent as { $peek?: typeof peek } | undefined;
    if (around?.$peek) return around.$peek(key, asking);
    return asking.pick(
      [key],
      () => {
        throw new DIError(
          `${key} is not in reach here. It may belong to a scope, a factory, a lazy module or another side.`,
        );
      },
      "",
    );
  };
  Object.defineProperty(owner, "$peek", { value: peek });
}

/** The uses that the key replaces, on the sides that have been chosen. */
function usesOf(key: string, replaced: Replacements): Use[] {
  const uses = replaced.links.roots.map((link): Use => [link]);
  replaced.onChosenSides().forEach((consumer) => {
    linksFrom(replaced.links, consumer).forEach((link) => uses.push([link, consumer]));
  });
  return uses.filter(([link]) => link.indexOf(key, 1) > 0 && !replaced.isOnOtherSide(link));
}

/** The link by which a consumer gets the provider, which is outside its decorators. */
function soleLink(key: string, uses: readonly Use[], { links }: Replacements): Link | undefined {
  const makers = links.makers?.() ?? [];
  const makerOf = (provider: ProviderKey | undefined) =>
    makers.find((maker) => maker.indexOf(provider, 1) > 0) ?? provider;
  const outer = uses.filter(
    ([link, consumer]) => link.indexOf("(eager)") < 0 && makerOf(link[0]) !== makerOf(consumer),
  );
  const [first, ...others] = (outer.length > 0 ? outer : uses).map(([link]) => link);
  const rival = first && others.find(([provider]) => makerOf(provider) !== makerOf(first[0]));
  if (rival) throw new DIError(`${key} stands for both ${first[0]} and ${rival[0]}. Peek at one by its class or name.`);
  return first;
}
