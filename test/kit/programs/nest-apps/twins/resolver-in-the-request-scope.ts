import { Inject, Injectable, Scope, UseGuards } from "@nestjs/common";
import { REQUEST } from "@nestjs/core";
import { Query, Resolver } from "@nestjs/graphql";
import { container, input, scope, scoped } from "di-gen";
import { graphQL } from "../graphql.js";
import { nap, query, type Twin } from "../harness.js";

export interface Caller {
  headers: Record<string, string>;
}

@Injectable()
class Nobody {
  canActivate = () => false;
}

@Resolver()
export class Profile {
  private asked = 0;

  constructor(@Inject("caller") private readonly caller: Caller) {}

  @Query(() => String)
  async me() {
    this.asked++;
    await nap();
    return `${this.caller.headers["name"]} ${this.asked}`;
  }

  @Query(() => String)
  @UseGuards(Nobody)
  password() {
    return "leaked";
  }
}

export const App = container<object>(scope<{ profile: Profile }>("request", input<Caller>("caller"), scoped(Profile)));

export const app: Twin = {
  providers: [Profile, { provide: "caller", scope: Scope.REQUEST, inject: [REQUEST], useFactory: ({ req }) => req }],
  module: () => ({ imports: [graphQL()] }),
  options: () => ({
    request: {
      scope: "request",
      open: (app: { createRequestScope(inputs: object): unknown }, caller: Caller) =>
        app.createRequestScope({ caller }),
    },
  }),
  async run(_, url) {
    for (const name of ["ada", "bob"]) await query(url, "{ first: me, second: me }", { name });
    await query(url, "{ password }");
  },
  shows: ['{"first":"bob 2","second":"bob 2"}', "Forbidden resource"],
};
