// A spec for wired() that its owner has gone on with, and the mistakes that they can make.
import { Injectable, Module, type ModuleMetadata, Scope, type Type } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { container, input, onStart, singleton, transient } from "di-gen";
import { nestWiring, tokenOf, type WiringOptions } from "di-gen/nest";
import { type Alone, log } from "../harness.js";

/** No module lists it. */
export class Ledger {
  constructor(readonly currency: string) {}
  dispose = () => log("ledger released");
}

export class Receipt {}

export class Till {
  constructor(
    readonly ledger: Ledger,
    readonly shop: () => Shop,
    readonly newReceipt: () => Receipt,
  ) {}
}

export class Shop {
  constructor(
    readonly till: Till,
    readonly ledger: Ledger,
    readonly receipt: Receipt,
  ) {}
}

export class Hasty {
  constructor(keeper: () => Keeper) {
    keeper();
  }
}

export class Keeper {
  constructor(readonly hasty: Hasty) {}
}

export class Timer {
  onModuleInit() {}
}

export class Oven {
  constructor(readonly timer: Timer) {}
}

@Injectable({ scope: Scope.REQUEST })
class CurrencyOfRequest {}

export const App = container<object>();
export const Shops = container<object>(
  input<string>("currency"),
  singleton(Till, Shop, Hasty, Keeper).resolvable(),
  transient(Receipt).resolvable(),
).testing();
export const Plain = container<object>(singleton(Receipt).resolvable());
export const Hooked = container<object>(onStart(() => log("started"))).testing();
export const Eager = container<object>(singleton(Receipt).eager()).testing();
export const Ovens = container<object>(singleton(Oven).resolvable()).testing();

type Lists = (wired: <T extends Type>(type: T) => T) => ModuleMetadata;

async function start(spec: string, lists: Lists, inputs: object = { currency: "CURRENCY" }) {
  const { wired, Wiring } = nestWiring(async () => {
    const all = (await import("./wired-by-hand.gen.js")) as Record<string, unknown>;
    const wiring = { create: all[`create${spec}`], graph: all[`graph${spec}`], roots: all[`roots${spec}`], inputs };
    return { wiring: wiring as WiringOptions };
  });
  @Module({ imports: [Wiring], ...lists(wired) })
  class ShopModule {}
  return NestFactory.createApplicationContext(ShopModule, { logger: false, abortOnError: false });
}

const currency = { provide: "CURRENCY", useValue: "EUR" };
const shops: Lists = (wired) => ({ providers: [wired(Shop), wired(Till), wired(Receipt), currency] });
const refused = (attempt: () => unknown) => (async () => attempt())().catch((error: Error) => log(error.message));

export const app: Alone = {
  async run() {
    const nest = await start("Shops", shops);
    const { till, ledger, receipt } = nest.get(Shop);
    log(ledger.currency, till === nest.get(Till), till.ledger === ledger, till.shop() === nest.get(Shop));
    log(till.newReceipt() !== till.newReceipt(), (await nest.resolve(Receipt)) !== receipt);
    await nest.close();

    await refused(() => start("Shops", (wired) => ({ providers: [wired(Ledger)], imports: [] })));
    await refused(() => start("Shops", (wired) => ({ providers: [wired(Oven)] })));
    await refused(() => start("Shops", (wired) => ({ providers: [wired(undefined as never)] })));
    await refused(() => start("Shops", shops, {}));
    await refused(() => start("Shops", (wired) => ({ providers: [wired(Hasty), wired(Keeper)] })));
    const perRequest = { provide: "CURRENCY", useClass: CurrencyOfRequest };
    await refused(async () =>
      (await start("Shops", (wired) => ({ providers: [wired(Till), perRequest] }))).resolve(Till),
    );
    for (const spec of ["Plain", "Hooked", "Eager", "Ovens", "Unknown"]) await refused(() => start(spec, () => ({})));
    await refused(() => tokenOf(() => {}));
  },
  logs: [
    "EUR true true true",
    "true true",
    "ledger released",
    "ShopModule lists wired(Ledger), so add Wiring to its imports.",
    "ShopModule lists wired(Oven), so add singleton(Oven).resolvable() to the spec",
    "wired() needs a class, and got undefined.",
    "The wiring has no token for the input currency.",
    "Keeper was asked for before Nest built it.",
    "Nest builds Till for each request, so the singleton Ledger might keep something of one.",
    "Plain cannot be used with wired(), since Nest could not replace its providers.",
    "Hooked cannot be used with wired(), since it has a hook.",
    "Eager cannot be used with wired(), since Receipt is eager.",
    "Ovens cannot be used with wired(), since Nest would not call the hooks or handlers of Timer.",
    "nestWiring needs a file that exports `wiring`",
    "The decorator that tokenOf was given asks Nest for no token.",
  ],
};
