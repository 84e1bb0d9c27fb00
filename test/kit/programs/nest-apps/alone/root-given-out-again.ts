import { UseGuards } from "@nestjs/common";
import { EventEmitter2, EventEmitterModule, OnEvent } from "@nestjs/event-emitter";
import { Query, Resolver } from "@nestjs/graphql";
import { CONTAINER } from "di-gen/nest";
import { graphQL } from "../graphql.js";
import { container, singleton } from "di-gen";
import { type Alone, log, query } from "../harness.js";

class Nobody {
  canActivate = () => false;
}

@Resolver()
export class Mailer {
  onModuleInit = () => log("starts");

  @OnEvent("sold")
  send() {
    log("sent");
  }

  @Query(() => String)
  @UseGuards(Nobody)
  inbox() {
    return "leaked";
  }
}

export const App = container<{ mailer: Mailer }>(singleton(Mailer));

const giving = { inject: [CONTAINER], useFactory: ({ mailer }: { mailer: Mailer }) => mailer };

export const app: Alone = {
  module: () => ({
    imports: [EventEmitterModule.forRoot(), graphQL()],
    providers: [
      { provide: "MAILER", ...giving },
      { provide: Mailer, ...giving },
    ],
  }),
  run: (nest, url) => (nest.get(EventEmitter2).emit("sold"), query(url, "{ inbox }")),
  logs: ["starts", "sent", "Forbidden resource"],
};
