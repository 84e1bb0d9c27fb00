// What a container tells a host that looks at its instances, as Nest does. Only a container that may have one keeps it.
import type { BaseOwner } from "./owner.js";

/**
 * A provider that the host may have a use for. `needs` are the nearest other rows, and `depth` is the length of its longest
 * chain of needs. One is "deferred" if the host has work for it at start, but cannot have it built then.
 */
export type InventoryRow = readonly [
  key: string,
  depth: number,
  needs: readonly string[],
  kind?: "transient" | "deferred",
];

export interface InventoryEntry {
  readonly key: string;
  readonly instance: unknown;
}

export interface WithInventory {
  $inventory?: Inventory;
}

export class Inventory {
  /** In the order in which they were built. */
  readonly entries: InventoryEntry[] = [];
  /** In the order of the spec. Unset until the container is built. */
  rows: (() => readonly InventoryRow[]) | undefined;
  /** Builds the singletons that wait for their first use, and that a host has to see from the start. */
  buildRest: (() => void) | undefined;
  /** Once a host has set this, it gets each new instance in place of `entries`. */
  listener: ((entry: InventoryEntry) => void) | undefined;
  private readonly keys = new Set<string>();

  constructor(owner: BaseOwner & WithInventory) {
    owner.$inventory = this;
  }

  /** Once the container is built, only a provider's first instance is kept, since a transient has no end of them. */
  note<T>(key: string, instance: T): T {
    if (this.listener) this.listener({ key, instance });
    else if (!this.rows || !this.keys.has(key)) this.entries.push({ key, instance });
    this.keys.add(key);
    return instance;
  }

  describe(rows: () => readonly InventoryRow[], buildRest?: () => void): void {
    this.rows = rows;
    this.buildRest = buildRest;
  }
}
