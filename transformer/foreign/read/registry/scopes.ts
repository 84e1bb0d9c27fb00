// A spec has one kind of scope. It stands for a fetch, a container or a child of the old one, as far as those agree.
import { groupBy } from "../../../group-by.js";
import type { OldNeed, OldProvider } from "../old-graph.js";
import type { Reading } from "../source/reading.js";
import type { Registration } from "./registration.js";

/** `fresh` are the needs that share nothing with the fetch that builds their consumer. */
export function settleScopes(
  reading: Reading,
  providers: readonly OldProvider[],
  registrations: ReadonlyMap<OldProvider, Registration>,
  fresh: readonly OldNeed[],
): void {
  const captured = new Set(providers.filter(({ lifetime }) => lifetime === "singleton"));
  for (const { needs } of captured) for (const each of needs.flatMap((need) => need.providers)) captured.add(each);
  for (const provider of captured) {
    const { isPerChild, recipe } = registrations.get(provider) ?? {};
    if (!isPerChild || recipe?.span !== "app" || provider.lifetime !== "scoped") continue;
    provider.lifetime = "singleton";
    reading.unread(
      provider.place,
      `Each child container has its own ${provider.label}, and a singleton keeps the first.`,
      [provider],
    );
  }

  const spanOf = (provider: OldProvider) => registrations.get(provider)?.recipe.span;
  const perFetch = providers.filter((each) => spanOf(each) === "fetch");
  if (providers.some((each) => spanOf(each) === "container"))
    for (const provider of perFetch)
      reading.unread(
        provider.place,
        `${provider.label} is kept for one fetch, and others for a container. One scope cannot be both.`,
        [provider],
      );
  const holders = new Set(perFetch);
  const consumers = groupBy(
    providers.flatMap((consumer) =>
      consumer.needs.flatMap((need) => need.providers.map((held) => ({ consumer, held }))),
    ),
    ({ held }) => held,
  );
  for (const held of holders)
    for (const { consumer } of consumers.get(held) ?? []) if (consumer.lifetime !== "singleton") holders.add(consumer);
  for (const need of fresh.filter(({ providers }) => providers.some((each) => holders.has(each))))
    reading.unread(need.place, `${need.name} is fetched by itself, so it does not share what is kept for one fetch.`, [
      need,
    ]);
}
