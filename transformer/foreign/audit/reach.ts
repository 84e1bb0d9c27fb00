// How the container comes to build each provider, and whether it is sure to.
import type { Inventory, InventoryModule, InventoryProvider } from "../read/inventory.js";
import { stepOf, type Use } from "./uses.js";

interface Arrival {
  /** Unset for a provider that is built unasked. */
  readonly by: Use | undefined;
  /** What has to hold for it to be built. It follows the word "if". */
  readonly doubt: string | undefined;
}

export class Reach {
  private readonly arrivals = new Map<InventoryProvider, Arrival>();
  private readonly importers = new Map<InventoryModule, InventoryModule | undefined>();

  constructor(private readonly inventory: Inventory) {
    // What is sure comes first, so that a doubtful path never hides a sure one.
    this.spread(false);
    this.spread(true);
    for (const root of inventory.modules.slice(0, 1)) this.importers.set(root, undefined);
    for (const module of this.importers.keys())
      for (const inner of module.imports) if (!this.importers.has(inner)) this.importers.set(inner, module);
  }

  isBuilt(provider: InventoryProvider): boolean {
    return this.arrivals.has(provider);
  }

  /** What has to hold for the container to answer this need. Unset if it is sure to. */
  doubtAbout({ need, consumer }: Use): string | undefined {
    if (!consumer) return need.condition;
    const arrival = this.arrivals.get(consumer);
    return arrival ? (need.condition ?? arrival.doubt) : `something fetches ${consumer.label}`;
  }

  /** From the root module or a fetch to this need. */
  pathTo(use: Use): string[] {
    const uses = [use];
    for (let by = this.arrivalOf(use); by; by = this.arrivalOf(by)) uses.push(by);
    const { consumer, need } = uses.at(-1)!;
    const modules = this.pathToModule(consumer ? consumer.module : need.module);
    return [
      ...(consumer || modules.length > 1 ? modules : []),
      ...uses.reverse().map((each) => stepOf(this.inventory, each)),
    ];
  }

  /** Empty where modules only group providers. */
  pathToModule(module: InventoryModule | undefined): string[] {
    if (!module || !this.importers.has(module)) return [];
    const names: string[] = [];
    for (let next: InventoryModule | undefined = module; next; next = this.importers.get(next)) names.push(next.name);
    return names.at(-1) === this.inventory.name ? names.reverse() : [];
  }

  private arrivalOf({ consumer }: Use): Use | undefined {
    return consumer && this.arrivals.get(consumer)?.by;
  }

  /** Breadth first, so that a path is a shortest one. */
  private spread(takesDoubts: boolean): void {
    const arrive = (provider: InventoryProvider, by: Use | undefined, doubt: string | undefined) => {
      if (!this.arrivals.has(provider) && (takesDoubts || doubt === undefined))
        this.arrivals.set(provider, { by, doubt });
    };
    const follow = (use: Use) => {
      for (const provider of use.need.gets.providers)
        arrive(
          provider,
          use,
          provider.condition ?? this.doubtAbout(use) ?? doubtOfAnswer(this.inventory, use, provider),
        );
    };
    for (const provider of this.inventory.providers)
      if (provider.isBuiltUnasked) arrive(provider, undefined, provider.condition);
    for (const need of this.inventory.fetches) follow({ need, consumer: undefined });
    for (const consumer of this.arrivals.keys()) for (const need of consumer.needs) follow({ need, consumer });
  }
}

/** Unset if the need is sure to get this provider. */
export function doubtOfAnswer(inventory: Inventory, use: Use, { label }: InventoryProvider): string | undefined {
  const { gets } = use.need;
  const isSure = gets.kind === "providers" && (gets.isList === true || gets.providers.length === 1);
  return isSure ? undefined : `${stepOf(inventory, use)} gets ${label}`;
}
