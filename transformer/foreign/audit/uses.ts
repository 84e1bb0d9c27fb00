import type { Inventory, InventoryNeed, InventoryProvider } from "../read/inventory.js";

/** A need with its consumer, which a fetch lacks. */
export interface Use {
  readonly need: InventoryNeed;
  readonly consumer: InventoryProvider | undefined;
}

export function usesIn({ fetches, providers }: Inventory): Use[] {
  return [
    ...fetches.map((need) => ({ need, consumer: undefined })),
    ...providers.flatMap((consumer) => consumer.needs.map((need) => ({ need, consumer }))),
  ];
}

/** As a path shows it: `Server(routes)`, and for a fetch its call, or else `container.server`. */
export function stepOf({ name }: Inventory, { need, consumer }: Use): string {
  if (consumer) return `${consumer.label}(${need.name})`;
  return need.name.includes("(") ? need.name : `${name}.${need.name}`;
}
