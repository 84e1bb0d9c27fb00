export interface Handler<C> {
  handle(command: C): void;
}
export const Ping = class implements Handler<"ping"> {
  handle() {}
} satisfies object;
export class Count implements Handler<number> {
  handle() {}
}
