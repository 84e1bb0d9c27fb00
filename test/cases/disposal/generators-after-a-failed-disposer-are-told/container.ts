import { container, type Outcome, scope, scoped, singleton } from "di-gen";

export class Log {}
export class Outbox {}
export class Transaction {}
export class Cursor {}
export class Cache {
  constructor(readonly outbox: Outbox) {}

  dispose(): void {
    throw new Error("flush failed");
  }
}

const tell = (name: string, outcome: Outcome) => console.log(name, outcome ? String(outcome.error) : "went well");

export function* log(): Generator<Log, void, Outcome> {
  tell("log:", yield new Log());
}

export function* outbox(_log: Log): Generator<Outbox, void, Outcome> {
  tell("outbox:", yield new Outbox());
}

export async function* begin(_outbox: Outbox): AsyncGenerator<Transaction, void, Outcome> {
  if (!(yield new Transaction())) throw new Error("commit failed");
}

export function* cursor(_cache: Cache): Generator<Cursor, void, Outcome> {
  tell("cursor:", yield new Cursor());
}

export const Async = container<object>(
  singleton(log),
  scope<{ transaction: Transaction }>("job", scoped(outbox, begin)),
);

export const Sync = container<object>(singleton(log), scope<{ cursor: Cursor }>("job", scoped(outbox, Cache, cursor)));
