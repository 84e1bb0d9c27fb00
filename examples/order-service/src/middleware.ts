import type { Middleware, Next, PipelineLogger, ValidationProblem, Validator } from "di-gen/pipeline";
import type { Customer, Order, PlaceOrder } from "./model.js";
import type { OrderOptions } from "./options.js";
import type { Catalog } from "./repositories.js";
import type { UnitOfWork } from "./unit-of-work.js";

export class RequestLog implements PipelineLogger {
  constructor(private readonly customer: Customer) {}

  info(message: string): void {
    console.log(`${JSON.stringify(this.customer.name)}: ${message}`);
  }

  error(message: string, error: unknown): void {
    this.info(`${message}: ${String(error)}`);
  }
}

export class OrderRules implements Validator<PlaceOrder> {
  constructor(
    private readonly catalog: Catalog,
    private readonly options: OrderOptions,
  ) {}

  validate({ lines }: PlaceOrder): ValidationProblem[] {
    const { maxLines } = this.options;
    if (lines.length > maxLines) return [{ path: "lines", message: `must be at most ${maxLines}` }];
    return lines.flatMap(({ sku }, index) =>
      this.catalog.find(sku) ? [] : [{ path: `lines[${index}].sku`, message: "is not a product" }],
    );
  }
}

/** Commits before the client has its answer, and only if the rest of the chain succeeded. */
export class Commit implements Middleware<PlaceOrder, Order> {
  constructor(private readonly work: UnitOfWork) {}

  async invoke(_command: PlaceOrder, next: Next<Order>): Promise<Order> {
    const order = await next();
    this.work.commit();
    return order;
  }
}
