// Where Nest's scopes differ from di-gen's lifetimes.
import { groupBy } from "../../../group-by.js";
import { boundToScope, type OldProvider } from "../old-graph.js";
import type { Reading } from "../source/reading.js";

/** In Nest, whatever needs something of the request is built for each request, and only on demand. */
export function spreadRequestScope(providers: readonly OldProvider[]): void {
  for (const provider of boundToScope(providers, () => true))
    Object.assign(provider, { eager: false, lifetime: provider.lifetime === "transient" ? "transient" : "scoped" });
}

/** Nest builds a transient once for each consumer, however often that asks. Returns the instances which that takes. */
export function shareTransients(reading: Reading, consumer: OldProvider): OldProvider[] {
  const { label, lifetime, module } = consumer;
  const byProvider = groupBy(consumer.needs, ({ providers }) => (providers.length === 1 ? providers[0] : undefined));
  return [...byProvider].flatMap(([provider, needs]) => {
    if (provider?.lifetime !== "transient" || !needs[1]) return [];
    if (lifetime === "transient") {
      reading.note(
        needs[1].place,
        `${label} got one ${provider.label} for all its needs of it, and now gets one for each.`,
      );
      return [];
    }
    const own = { ...provider, lifetime, module, needs: provider.needs.map((need) => ({ ...need })) };
    for (const need of needs) need.providers = [own];
    reading.replaced.add(provider);
    return [own];
  });
}
