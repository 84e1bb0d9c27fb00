import { consumer, container, decorate, singleton } from "di-gen";

export interface Store { readonly id: string }
export class Disk implements Store { readonly id = "disk"; }
export class Shop { constructor(readonly store: Store) {} }
export const makeTill = () => ({ open: true });
export function named<T extends object>(inner: T, name: string): T {
  console.log(name);
  return inner;
}
export const twice = (inner: Store, name: string): Store => ({ id: `${name}:${inner.id}` });

export const App = container<{ shop: Shop; till: ReturnType<typeof makeTill> }>(
  singleton(Disk, Shop),
  decorate(named).with({ name: consumer() }),
  decorate(twice).with({ name: consumer() }),
);
