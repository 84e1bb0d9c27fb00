// The guard answers by itself and never calls back. Shutdown waits only where a scope is open, and not for long.
import { Controller, type ExecutionContext, Get, UseGuards } from "@nestjs/common";
import { container, onStop, type Outcome, scope, scoped } from "di-gen";
import { REQUEST_CONTROL } from "di-gen/nest";
import { type Alone, get, log } from "../harness.js";

export class Drafts {}
export class Transaction {}

export function* begin(): Generator<Transaction, void, Outcome> {
  log((yield new Transaction()) ? "rolled back" : "committed");
}

class Doorman {
  canActivate = (context: ExecutionContext) =>
    new Promise<boolean>(() => context.switchToHttp().getResponse().status(403).end());
}

@Controller("plain")
class Plain {
  @Get()
  @UseGuards(Doorman)
  open() {}
}

@Controller("scoped")
class Scoped extends Plain {
  constructor(readonly transaction: Transaction) {
    super();
  }
}

export const App = container<{ drafts: Drafts }>(
  onStop((_: Drafts) => log("drafts saved")),
  scope<{ transaction: Transaction }>("request", scoped(begin)),
);

export const app: Alone = {
  module: () => ({ controllers: [Plain, Scoped] }),
  options: () => ({
    request: {
      scope: "request",
      open: (app: { createRequestScope(): unknown }) => app.createRequestScope(),
      shutdownTimeout: 20,
    },
  }),
  async run(nest, url) {
    await get(`${url}/plain`);
    await nest.get(REQUEST_CONTROL).drain();
    await get(`${url}/scoped`);
  },
  logs: [
    "403",
    "403",
    "warning: Some requests still had a scope 20 ms into the shutdown",
    "drafts saved",
    "rolled back",
  ],
};
