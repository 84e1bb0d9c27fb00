// Small questions about an inventory's providers, which several checks and views ask.
import { reaching } from "../../graph/data/traversal.js";
import type { Inventory, InventoryProvider, InventoryToken } from "../read/inventory.js";
import { keyOfPlace } from "./finding.js";

export function givenTo({ needs }: InventoryProvider): InventoryProvider[] {
  return needs.flatMap(({ gets }) => gets.providers);
}

/** Those that are built for each scope, whether they say so or it has spread to them. */
export function scopedIn({ providers, spreadsScope }: Inventory): Set<InventoryProvider> {
  const scoped = providers.filter(({ lifetime }) => lifetime === "scoped");
  return spreadsScope ? reaching(scoped, providers, givenTo) : new Set(scoped);
}

/** The app's own providers. To Nest, a module's class is one too, but that is of interest only if it needs something. */
export function ownProvidersIn({ providers }: Inventory): InventoryProvider[] {
  const isModule = ({ class: declared, module }: InventoryProvider) =>
    !!declared && !!module && keyOfPlace(declared) === keyOfPlace(module.place);
  return providers.filter((each) => each.kind !== "external" && !(each.needs.length === 0 && isModule(each)));
}

export function hasOwnClassAsToken({ token, class: declared }: InventoryProvider): boolean {
  return !!token?.class && !!declared && keyOfPlace(token.class) === keyOfPlace(declared);
}

/** The token as code, if it is a string. */
export function literalOf({ key, label }: InventoryToken): string | undefined {
  return key === JSON.stringify(label) ? key : undefined;
}
