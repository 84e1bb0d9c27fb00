import { text } from "../../../diagnostics/diagnostic.js";
import { groupBy } from "../../../group-by.js";
import type { InventoryProvider } from "../../read/inventory.js";
import { type Audited, type Finding, keyOfPlace, listOf } from "../finding.js";
import { stepOf, type Use, usesIn } from "../uses.js";

type Holding = Use & { readonly consumer: InventoryProvider; readonly held: InventoryProvider };

/** DI305 */
export function checkLifetimes(app: Audited): Finding[] {
  const { inventory, reach } = app;
  const holdings = usesIn(inventory).flatMap(({ need, consumer }) =>
    consumer && reach.isBuilt(consumer) && need.gets.kind === "providers" && !need.isDeferred
      ? need.gets.providers.map((held) => ({ need, consumer, held }))
      : [],
  );
  return inventory.spreadsScope ? spreading(app, holdings) : captives(app, holdings);
}

/** Each consumer is put down to the nearest provider that is scoped on purpose, as one that takes the request is. */
function spreading(app: Audited, holdings: readonly Holding[]): Finding[] {
  const { inventory, reach, sources } = app;
  const isRequest = ({ kind, lifetime }: InventoryProvider) => kind === "external" && lifetime === "scoped";
  const isMeant = (provider: InventoryProvider) =>
    !isRequest(provider) &&
    (provider.lifetime === "scoped" || provider.needs.some(({ gets }) => gets.providers.some(isRequest)));
  const ways = waysUp(inventory.providers.filter(isMeant), holdings, () => true);
  const drawnIn = [...ways].filter(
    ([{ lifetime, kind }, { by }]) => by && lifetime === "singleton" && kind !== "alias",
  );
  // A class that several modules list is one cause.
  const causes = groupBy(drawnIn, ([, { origin }]) => keyOfPlace(origin.class ?? origin.place));
  return [...causes.values()].map((entries) => {
    const { origin } = entries.at(-1)![1];
    const consumers = entries.map(([consumer]) => consumer);
    const names = [...new Set(consumers.map(({ label }) => label))];
    const chain = chainFrom(consumers.at(-1)!, ways);
    return {
      providers: [origin, ...consumers],
      alsoAt: [origin.place],
      diagnostic: {
        code: "DI305",
        place: sources.span(origin.class && sources.isOwn(origin.class) ? origin.class : origin.place),
        message: text`${origin.label} is request-scoped, so ${listOf(names)} ${names.length > 1 ? "are" : "is"} built for each request too`,
        path: [
          ...reach.pathToModule(chain[0]!.consumer.module),
          ...chain.map((each) => stepOf(inventory, each)),
          origin.label,
        ],
        notes: [
          text`what is built for each request keeps no state between them, and its lifecycle hooks are never called`,
        ],
        fix: text`if that is meant, give ${names.length > 1 ? "each" : "it"} scope: Scope.REQUEST; otherwise make ${origin.label} a singleton that reads the request's data from an AsyncLocalStorage`,
      },
    };
  });
}

/** A transient in between changes nothing, since the singleton keeps that too. */
function captives(app: Audited, holdings: readonly Holding[]): Finding[] {
  const { inventory, reach, sources } = app;
  const scoped = inventory.providers.filter(({ lifetime }) => lifetime === "scoped");
  const ways = waysUp(scoped, holdings, ({ lifetime }) => lifetime === "transient");
  return holdings.flatMap((holding) => {
    const { consumer, need, held } = holding;
    const origin = consumer.lifetime === "singleton" && ways.get(held)?.origin;
    if (!origin) return [];
    return {
      providers: [consumer, ...chainFrom(held, ways).map((each) => each.consumer), origin],
      alsoAt: [consumer.place, consumer.class ?? consumer.place],
      diagnostic: {
        code: "DI305",
        place: sources.span(need.place),
        message: text`${consumer.label} is a singleton, so it keeps the first ${origin.label}, which is meant for one scope`,
        path: [...reach.pathTo(holding), ...chainFrom(held, ways).map((each) => stepOf(inventory, each)), origin.label],
        fix: text`give ${consumer.label} (${sources.span(consumer.place)}) the lifetime of ${origin.label}, or pass that to its methods`,
      },
    } as const;
  });
}

type Ways = Map<InventoryProvider, { readonly origin: InventoryProvider; readonly by?: Holding }>;

/** From the origins to the consumers that pass, nearest first. */
function waysUp(
  origins: readonly InventoryProvider[],
  holdings: readonly Holding[],
  passes: (consumer: InventoryProvider) => boolean,
): Ways {
  const holders = groupBy(holdings, ({ held }) => held);
  const ways: Ways = new Map(origins.map((origin) => [origin, { origin }]));
  for (const [provider, { origin }] of ways)
    for (const by of holders.get(provider) ?? [])
      if (!ways.has(by.consumer) && passes(by.consumer)) ways.set(by.consumer, { origin, by });
  return ways;
}

function chainFrom(provider: InventoryProvider, ways: Ways): Holding[] {
  const chain: Holding[] = [];
  for (let by = ways.get(provider)?.by; by; by = ways.get(by.held)?.by) chain.push(by);
  return chain;
}
