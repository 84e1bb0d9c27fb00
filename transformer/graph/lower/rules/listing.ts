import type { Provider } from "../../data/entries.js";
import type { Listing } from "../../data/listings.js";
import { patternOf } from "../../data/serving.js";

/** Where in the spec a provider stands. */
export type Position = Pick<Listing, "level" | "order" | "groups" | "isInWhen">;

/** The provider as its entry lists it. */
export function listingOf(role: Listing["role"], provider: Provider, position: Position): Listing {
  const { id, name, byNameOnly, eager, into, keyedBy, spread } = provider;
  const { level, order, groups, isInWhen } = position;
  return {
    role,
    provider,
    level,
    home: level,
    order,
    identity: id,
    groups,
    isInWhen,
    name,
    byNameOnly,
    bindingIds: role === "private" || (spread && "members" in spread) ? [id] : undefined,
    eager,
    resolvable: provider.resolvable ? [patternOf(provider).type, ...provider.as] : undefined,
    into,
    keyedBy,
    elements: spread && "elements" in spread ? spread.elements : undefined,
  };
}

/** The providers that stand inside the provider's `.with`, at any depth. */
export function privateProvidersOf({ bindings }: Provider): Provider[] {
  return [...bindings.values()].flatMap((binding) =>
    binding.kind === "provider" ? [binding.provider, ...privateProvidersOf(binding.provider)] : [],
  );
}
