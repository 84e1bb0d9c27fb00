import type { Scope, SyncScope } from "di-gen";

export class Index {}
export class Token {}
export class Transaction {}
export const load = async () => new Index();
export const issue = async () => new Token();
export const begin = async () => new Transaction();
export class Search {
  constructor(readonly index: Index) {}
}
export class Ticket {
  constructor(
    readonly id: string,
    readonly token: Token,
  ) {}
}
export class Socket {
  async [Symbol.asyncDispose]() {}
}
export class Server {
  constructor(
    readonly search: () => Search,
    readonly ticket: (id: string) => Ticket,
    readonly write: () => Scope<{ transaction: Transaction }>,
    readonly stream: () => SyncScope<{ socket: Socket }>,
  ) {}
}
