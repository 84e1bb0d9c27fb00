// A handler that throws has failed, whatever is made of its error. A cached answer has not.
import {
  type ArgumentsHost,
  type CallHandler,
  Catch,
  Controller,
  type ExecutionContext,
  Get,
  UseFilters,
  UseInterceptors,
} from "@nestjs/common";
import { APP_INTERCEPTOR } from "@nestjs/core";
import { Query, Resolver } from "@nestjs/graphql";
import { container, type Outcome, scope, scoped } from "di-gen";
import { catchError, map, of } from "rxjs";
import { graphQL } from "../graphql.js";
import { type Alone, get, log, nap, query } from "../harness.js";

export class Transaction {
  isDoomed = false;
}

export async function* begin(): AsyncGenerator<Transaction, void, Outcome> {
  const transaction = new Transaction();
  const failure = yield transaction;
  await nap();
  if (transaction.isDoomed) throw new Error("refused");
  log(failure ? "rolled back" : "committed");
}

const forgiving = {
  intercept: (_: unknown, next: CallHandler) => next.handle().pipe(catchError(() => of("forgiven"))),
};

class Censor {
  intercept = (_: ExecutionContext, next: CallHandler) =>
    next.handle().pipe(
      map((result) => {
        if (result === "rude") throw new Error("censored");
        return result;
      }),
    );
}

@Catch()
class Cheerful {
  catch = (_: unknown, host: ArgumentsHost) => host.switchToHttp().getResponse().status(200).send("all is well");
}

@Controller()
class Orders {
  constructor(readonly transaction: Transaction) {}

  @Get("intercepted")
  @UseInterceptors(forgiving)
  intercepted() {
    throw new Error("half done");
  }

  @Get("filtered")
  @UseFilters(Cheerful)
  filtered() {
    throw new Error("half done");
  }

  @Get("censored")
  censored() {
    return "rude";
  }

  @Get("cached")
  @UseInterceptors({ intercept: () => of("from the cache") })
  cached() {}
}

@Resolver()
class Stock {
  constructor(readonly transaction: Transaction) {}

  @Query(() => String)
  @UseInterceptors(forgiving)
  spill(): string {
    throw new Error("half done");
  }

  @Query(() => String)
  count() {
    return "three";
  }

  @Query(() => String)
  doom() {
    this.transaction.isDoomed = true;
    return "saved";
  }
}

export const App = container<object>(scope<{ transaction: Transaction }>("request", scoped(begin)));

export const app: Alone = {
  module: () => ({
    imports: [graphQL()],
    controllers: [Orders],
    providers: [Stock, { provide: APP_INTERCEPTOR, useClass: Censor }],
  }),
  options: () => ({
    request: {
      scope: "request",
      open: (app: { createRequestScope(): unknown }) => app.createRequestScope(),
      onDisposeError: () => log("the commit failed"),
    },
  }),
  async run(_, url) {
    for (const route of ["intercepted", "filtered", "censored", "cached"]) await get(`${url}/${route}`);
    for (const field of ["spill", "count", "doom"]) await query(url, `{ ${field} }`);
  },
  logs: [
    ...[
      "rolled back",
      "200 forgiven",
      "rolled back",
      "200 all is well",
      "rolled back",
      "500",
      "committed",
      "200 from the cache",
    ],
    ...["rolled back", '{"spill":"forgiven"}', "committed", '{"count":"three"}', "the commit failed", "500"],
  ],
};
