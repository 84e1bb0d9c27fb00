// Guards that Nest builds for each request or each consumer, on resolvers that di-gen builds once. One is no root.
import { Inject, Injectable, Scope, UseGuards } from "@nestjs/common";
import { APP_GUARD, REQUEST } from "@nestjs/core";
import { Query, Resolver } from "@nestjs/graphql";
import { container, singleton } from "di-gen";
import { graphQL } from "../graphql.js";
import { query, type Twin } from "../harness.js";

type Context = { req: { headers: Record<string, string> } };

@Injectable({ scope: Scope.REQUEST })
class Badge {
  constructor(@Inject(REQUEST) private readonly context: Context) {}
  canActivate = () => this.context.req.headers["badge"] === "yes";
}

@Injectable({ scope: Scope.REQUEST })
class Curfew {
  constructor(@Inject(REQUEST) private readonly context: Context) {}
  canActivate = () => this.context.req.headers["hour"] !== "late";
}

@Injectable({ scope: Scope.TRANSIENT })
class Nobody {
  canActivate = () => false;
}

@Resolver()
export class Office {
  @Query(() => String)
  @UseGuards(Badge)
  desk() {
    return "desk";
  }
}

@Resolver()
export class Cellar {
  @Query(() => String)
  @UseGuards(Nobody)
  wine() {
    return "wine";
  }

  @Query(() => String)
  stairs() {
    return "stairs";
  }
}

export const App = container<{ office: Office }>(singleton(Office), singleton(Cellar).eager());
export const Wired = container<object>(singleton(Office, Cellar).resolvable()).testing();

export const app: Twin = {
  providers: [Office, Cellar],
  module: () => ({ imports: [graphQL()], providers: [{ provide: APP_GUARD, useClass: Curfew }] }),
  async run(_, url) {
    for (const headers of [{}, { badge: "yes" }, { badge: "yes", hour: "late" }] as Record<string, string>[])
      for (const field of ["desk", "wine", "stairs"]) await query(url, `{ ${field} }`, headers);
  },
  wiredOnOldNest:
    "error: Office uses Badge, which is not a singleton. Before Nest 11.2, list such a class without wired().",
  shows: ["Forbidden resource", '{"desk":"desk"}', '{"stairs":"stairs"}'],
};
