// What a container has built, as far as its generated file tells.
import type { Handle } from "../../owners/handles.js";
import type { Inventory, InventoryEntry, InventoryRow, WithInventory } from "../../owners/inventory.js";

export interface Instance {
  readonly name: string;
  readonly instance: object;
  /** The length of its longest chain of needs. */
  readonly depth: number;
  readonly isTransient: boolean;
}

export function isObject(value: unknown): value is object {
  return Object(value) === value;
}

/** A file of an earlier release has no inventory, and neither has a container with nothing for Nest in it. */
export class Instances {
  private readonly inventory: Inventory | undefined;
  private readonly rows: ReadonlyMap<string, InventoryRow>;
  private readonly byKey = new Map<string, Instance[]>();
  private readonly keys = new Map<unknown, string>();

  constructor(app: Handle) {
    const inventory = (this.inventory = (app as WithInventory).$inventory);
    this.rows = new Map(inventory?.rows?.().map((row) => [row[0], row]));
    inventory?.entries.forEach((entry) => this.record(entry));
    if (inventory) inventory.listener = (entry) => this.record(entry);
    inventory?.buildRest?.();
  }

  /** In the order of the spec. */
  all(): Instance[] {
    return [...this.rows.keys()].flatMap((key) => this.byKey.get(key) ?? []);
  }

  /** The providers that Nest has work for, and that cannot be built until something waits for them. */
  unbuilt(): string[] {
    return [...this.rows.values()]
      .filter(([key, , , kind]) => kind === "deferred" && !this.byKey.has(key))
      .map(([key]) => key);
  }

  /** Tells of each further instance. Transients have no end, so they are followed only while that is asked for. */
  follow(listener: (instance: Instance) => void, { transients }: { transients: boolean }): void {
    if (!this.inventory) return;
    this.inventory.listener = (entry) => {
      const instance = transients || this.rows.get(entry.key)?.[3] !== "transient" ? this.record(entry) : undefined;
      if (instance) listener(instance);
    };
  }

  /** All that an instance needs, directly or not, each after its own needs. */
  needsOf(instance: unknown): Instance[] {
    const start = this.keys.get(instance);
    if (start === undefined) return [];
    const needs: Instance[] = [];
    const seen = new Set([start]);
    const visit = (key: string): void => {
      for (const need of this.rows.get(key)?.[2] ?? []) {
        if (seen.has(need)) continue;
        seen.add(need);
        visit(need);
        needs.push(...(this.byKey.get(need) ?? []));
      }
    };
    visit(start);
    return needs;
  }

  private record({ key, instance }: InventoryEntry): Instance | undefined {
    if (!isObject(instance)) return undefined;
    const [, depth = 1, , kind] = this.rows.get(key) ?? [];
    const recorded = { name: key, instance, depth, isTransient: kind === "transient" };
    if (!this.byKey.get(key)?.push(recorded)) this.byKey.set(key, [recorded]);
    if (!this.keys.has(instance)) this.keys.set(instance, key);
    return recorded;
  }
}
