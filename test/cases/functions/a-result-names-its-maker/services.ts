export class Stock { readonly built: string[] = []; }
export class Item { constructor(readonly sku: string, readonly stock: Stock) {} }

export const makeReserve = (_stock: Stock) => (sku: string) => `reserved ${sku}`;
export type Reserve = ReturnType<typeof makeReserve>;
export function makeRelease(_stock: Stock) { return (sku: string) => `released ${sku}`; }
export type Release = ReturnType<typeof makeRelease>;

// These two look like a factory and a thunk.
export const makeFind = (stock: Stock) => (sku: string) => new Item(sku.toUpperCase(), stock);
export type Find = ReturnType<typeof makeFind>;
export const makeRecount = (_stock: Stock) => () => new Stock();

export const openLedger = async (stock: Stock) => ({ size: stock.built.push("ledger") });
export type Ledger = Awaited<ReturnType<typeof openLedger>>;
export const makeBox = <T>() => ({ items: [] as T[] });

/** @singleton */
export const makeCounter = (stock: Stock) => ({ count: stock.built.push("counter") });
export type Counter = ReturnType<typeof makeCounter>;

export class Counterman {
  constructor(
    readonly hold: Reserve,
    readonly free: Release,
    readonly find: Find,
    readonly recount: ReturnType<typeof makeRecount>,
    readonly ledger: Ledger,
    readonly later: ReturnType<typeof openLedger>,
    readonly box: ReturnType<typeof makeBox<number>>,
    readonly counter: Counter,
  ) {}
}
export const refuse = (): Release => () => "refused";
export const plain = () => (sku: string) => `plain ${sku}`;
