// Only the running container can tell the class, since a function builds it.
import { Injectable, Scope, UseGuards } from "@nestjs/common";
import { Query, Resolver } from "@nestjs/graphql";
import { container, singleton } from "di-gen";
import { graphQL } from "../graphql.js";
import { query, type Twin } from "../harness.js";

@Injectable({ scope: Scope.TRANSIENT })
class Nobody {
  canActivate = () => false;
}

class NorAnybody {
  canActivate = () => false;
}

export abstract class Archive {
  abstract files(): string;
}

@Resolver()
class SealedArchive extends Archive {
  @Query(() => String)
  @UseGuards(Nobody)
  files() {
    return "leaked";
  }

  @Query(() => String)
  @UseGuards(NorAnybody)
  letters() {
    return "leaked";
  }
}

export const openArchive = (): Archive => new SealedArchive();

export const App = container<{ archive: Archive }>(singleton(openArchive));

export const app: Twin = {
  providers: [SealedArchive],
  module: () => ({ imports: [graphQL()] }),
  async run(_, url) {
    await query(url, "{ files }");
    await query(url, "{ letters }");
  },
  shows: ["Forbidden resource"],
};
