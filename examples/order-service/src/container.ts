import { container, input, options, scope, scoped, singleton } from "di-gen";
import type { Configuration } from "di-gen/config";
import { LoggingMiddleware, Pipeline, ValidationMiddleware } from "di-gen/pipeline";
import { openDatabase } from "./database.js";
import { Commit, OrderRules, RequestLog } from "./middleware.js";
import type { Customer, Order, PlaceOrder } from "./model.js";
import type { CreditOptions, DatabaseOptions, OrderOptions, ServerOptions } from "./options.js";
import { Catalog } from "./repositories.js";
import type { RequestRoots, Server } from "./server.js";
import { UnitOfWork } from "./unit-of-work.js";

export const App = container<{ server: Server }>(
  input<Configuration>("configuration"),
  options<ServerOptions>("server"),
  options<DatabaseOptions>("database"),
  options<OrderOptions>("orders"),
  options<CreditOptions>("credit"),
  singleton(openDatabase, Catalog, OrderRules),
  scope<RequestRoots>(
    "request",
    input<Customer>("customer"),
    scoped(UnitOfWork, RequestLog),
    // The pipeline's middleware, outermost first.
    scoped(LoggingMiddleware<PlaceOrder, Order>, ValidationMiddleware<PlaceOrder, Order>, Commit),
    scoped(Pipeline<PlaceOrder, Order>),
  ),
);
