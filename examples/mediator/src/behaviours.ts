import type { Middleware, Next, ValidationProblem, Validator } from "di-gen/pipeline";
import { Deposit } from "./accounts.js";
import type { Message } from "./mediator.js";

export interface User {
  readonly name: string;
  readonly mayWrite: boolean;
}

export class Audit implements Middleware<Message, unknown> {
  constructor(private readonly user: User) {}

  invoke(message: Message, next: Next<unknown>): Promise<unknown> {
    console.log(`${this.user.name} sends ${message.constructor.name}`);
    return next();
  }
}

export class Authorize implements Middleware<Message, unknown> {
  constructor(private readonly user: User) {}

  invoke(message: Message, next: Next<unknown>): Promise<unknown> {
    if (message instanceof Deposit && !this.user.mayWrite) throw new Error(`${this.user.name} may only read`);
    return next();
  }
}

export class PositiveAmount implements Validator<Message> {
  validate(message: Message): ValidationProblem[] {
    return message instanceof Deposit && !(message.amount > 0) ? [{ path: "amount", message: "must be above 0" }] : [];
  }
}
