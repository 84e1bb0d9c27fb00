import { container, discover, input, scope, scoped, singleton } from "di-gen";
import { Pipeline, ValidationMiddleware, type Validator } from "di-gen/pipeline";
import { Balances } from "./accounts.js";
import { Audit, Authorize, type User } from "./behaviours.js";
import type { Handler, Mediator, Message } from "./mediator.js";

export const App = container<{ balances: Balances }>(
  singleton(Balances),
  // A new handler or validator needs no entry: write the class and generate again.
  singleton(discover<Handler<never>>(), discover<Validator<Message>>()),
  scope<{ mediator: Mediator }>(
    "session",
    input<User>("user"),
    // The behaviours, outermost first.
    scoped(Audit, Authorize),
    singleton(ValidationMiddleware<Message, unknown>),
    scoped(Pipeline<Message, unknown>),
  ),
);
