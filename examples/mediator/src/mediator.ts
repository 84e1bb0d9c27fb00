import type { Pipeline } from "di-gen/pipeline";

/** Something to do or to ask, whose answer is an `R`. */
export abstract class Message<R = unknown> {
  declare readonly answer?: R;
}

export interface Handler<M extends Message> {
  readonly handles: new (...fields: never[]) => M;
  handle(message: M): M["answer"] | Promise<M["answer"]>;
}

/** Sends each message through the behaviours, and then to its one handler. */
export class Mediator {
  private readonly handlers = new Map<unknown, Handler<Message>>();

  constructor(
    // eslint-disable-next-line @typescript-eslint/no-explicit-any -- `any` collects every instantiation of Handler
    handlers: readonly Handler<any>[],
    private readonly behaviours: Pipeline<Message, unknown>,
  ) {
    for (const handler of handlers) {
      if (this.handlers.has(handler.handles)) throw new Error(`${handler.handles.name} has two handlers`);
      this.handlers.set(handler.handles, handler);
    }
  }

  async send<R>(message: Message<R>): Promise<R> {
    const handler = this.handlers.get(message.constructor);
    if (!handler) throw new Error(`${message.constructor.name} has no handler`);
    return (await this.behaviours.execute(message, () => handler.handle(message))) as R;
  }
}
