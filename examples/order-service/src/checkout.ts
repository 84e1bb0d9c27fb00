import { randomUUID } from "node:crypto";
import type { Pipeline } from "di-gen/pipeline";
import type { CreditCheck } from "./credit.js";
import { CreditRefused, type Line, type Order, type PlaceOrder } from "./model.js";
import type { Catalog, Orders, Stock } from "./repositories.js";

export class Checkout {
  constructor(
    private readonly pipeline: Pipeline<PlaceOrder, Order>,
    private readonly catalog: Catalog,
    private readonly stock: Stock,
    private readonly orders: Orders,
    private readonly credit: CreditCheck,
  ) {}

  place(command: PlaceOrder): Promise<Order> {
    return this.pipeline.execute(command, async ({ lines }) => {
      const order = { id: randomUUID(), cents: lines.reduce((sum, line) => sum + this.priceOf(line), 0), lines };
      this.orders.add(order);
      for (const line of lines) this.stock.take(line);
      if (!(await this.credit.allows(order.cents))) throw new CreditRefused("the order is over the credit limit");
      return order;
    });
  }

  private priceOf({ sku, quantity }: Line): number {
    const product = this.catalog.find(sku);
    if (!product) throw new Error(`${sku} passed validation but is not a product`);
    return product.cents * quantity;
  }
}
