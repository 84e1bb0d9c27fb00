import type { FastifyReply } from "fastify";
import { DIError } from "../../errors.js";
import { watchResponse } from "./held-response.js";
import type { RequestLifetime } from "./request-lifetime.js";
import type { DisposableScope } from "./types.js";

type Lifetime = RequestLifetime<DisposableScope>;

/** Holds a lifetime for as long as its reply lasts, and tells it how the reply went. */
export function watchReply(lifetime: Lifetime, reply: FastifyReply): void {
  watchResponse(lifetime, reply.raw);
  parkWhileAwaitingReply(lifetime, reply);
  // These ways to fail end here: `done(error)`, returning an error, and throwing in a handler that is not wrapped.
  const send = reply.send.bind(reply);
  reply.send = (payload) => {
    if (payload instanceof Error) lifetime.fail(payload);
    return send(payload);
  };
  if (reachedErrorHandler(reply)) return;
  lifetime.hiddenFailure = () =>
    reachedErrorHandler(reply) ? { error: new DIError("The request ended in Fastify's error handler.") } : undefined;
}

/** An error of a serialiser or an `onSend` hook goes straight to the error handler, and leaves only this mark. */
function reachedErrorHandler(reply: FastifyReply): boolean {
  return Object.getOwnPropertySymbols(reply).some((key) => key.description === "fastify.reply.nextErrorHandler");
}

/**
 * A handler that ends in `return reply` waits for the reply to be sent. If the client leaves first, Fastify never wakes
 * it, so it must not count as running. If the reply waits for the commit, the handler is woken when that wait begins.
 */
function parkWhileAwaitingReply(lifetime: Lifetime, reply: FastifyReply): void {
  const then = reply.then.bind(reply);
  reply.then = (fulfilled, rejected) => {
    // `await` and `return` pass the engine's own functions. A caller who passes others goes on running.
    if (!String(fulfilled).includes("[native code]")) return then(fulfilled, rejected);
    const resume = lifetime.park();
    const wake = () => {
      resume();
      fulfilled();
    };
    if (lifetime.commitsFirst && !lifetime.isClosed) lifetime.listenForReply(wake);
    then(wake, (error) => {
      resume();
      rejected(error);
    });
  };
}
