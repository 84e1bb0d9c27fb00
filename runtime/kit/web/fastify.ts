import type { FastifyInstance, FastifyReply, FastifyRequest, HookHandlerDoneFunction } from "fastify";
import { DIError } from "../../errors.js";
import { hasWrappedOnResponse, markWrapped } from "./fastify-hooks.js";
import { watchReply } from "./fastify-reply.js";
import type { RequestScope, WebSocket } from "./fastify-types.js";
import { warnOfOldVersion } from "./old-version.js";
import { DISPOSE_FAILED, logDisposeError, OpenRequests } from "./open-requests.js";
import type { DisposableScope, RequestScopeOptions } from "./types.js";

export type { DisposableScope, RequestScope, RequestScopeOptions };

type Handler<Scope> = (scope: Scope, ...args: unknown[]) => unknown;
type Call<Scope> = (scope: Scope) => unknown;

/** Gives each request one scope, opened by its first wrapped handler and disposed when it is over. */
export function requestScope<Scope extends DisposableScope>(
  open: (request: FastifyRequest, reply: FastifyReply) => Scope | PromiseLike<Scope>,
  options: RequestScopeOptions<FastifyRequest> = {},
): RequestScope<Scope> {
  const requests = new OpenRequests<Scope, FastifyRequest, FastifyReply | undefined>({
    open: (request, reply) => open(request, reply!),
    onDisposeError: options.onDisposeError ?? logThroughFastify,
    reply: options.reply,
    watch(lifetime, request, reply) {
      if (parseInt(request.server?.version) < 5) warnOfOldVersion("Fastify", 5);
      if (!reply) return;
      watchReply(lifetime, reply);
      lifetime.isNeededAfterReply = () => hasWrappedOnResponse(request);
    },
  });

  /** Wraps a function whose arguments have the request at `requestIndex`, and the reply after it. */
  const wrap = (handler: Handler<Scope>, requestIndex: number) =>
    function (this: FastifyInstance, ...args: unknown[]): unknown {
      // A route of @fastify/websocket gets its socket first.
      if (!("raw" in (args[requestIndex] as object))) return webSocket(handler).apply(this, args as never);
      const [request, second] = args.slice(requestIndex) as [FastifyRequest, FastifyReply | HookHandlerDoneFunction];
      if (requestIndex > 0) requests.find(request)?.fail(args[0]);
      const callWith = (given: unknown[]) => (scope: Scope) => handler.call(this, scope, ...given);
      // `onRequestAbort` is the one hook that gets no reply.
      const reply = typeof second === "function" ? undefined : second;
      const done = args.at(-1) as HookHandlerDoneFunction;
      if (typeof done !== "function") return runRoute(request, reply!, callWith(args));
      if (handler.length <= args.length) return runHook(request, reply, callWith(args.with(-1, undeclaredDone)));
      const call: Call<Scope> = reply
        ? callWith(args)
        : (scope) => untilDone((done) => callWith([request, done])(scope)).then(done);
      runHook(request, reply, call).catch((error) => done(asError(error)));
      return undefined;
    };

  const webSocket = (handler: Handler<Scope>) =>
    async function (this: FastifyInstance, socket: WebSocket, request: FastifyRequest) {
      // Messages wait while the scope opens, since the handler has no listener for them yet.
      socket.pause();
      try {
        return await requests.run(request, undefined, (scope, lifetime) => {
          if (socket.readyState !== socket.CLOSED) socket.once("close", lifetime.hold());
          socket.resume();
          return handler.call(this, scope, socket, request);
        });
      } catch (error) {
        socket.resume();
        throw error;
      }
    };

  function runRoute(request: FastifyRequest, reply: FastifyReply, call: Call<Scope>): unknown {
    let delayed = false;
    const result = requests.run(request, reply, (scope) => {
      const payload = call(scope);
      // Returning nothing means "I will reply later", but a promise of nothing would send an empty reply now.
      return payload === undefined && delayed ? reply : payload;
    });
    delayed = true;
    return result;
  }

  async function runHook(request: FastifyRequest, reply: FastifyReply | undefined, call: Call<Scope>) {
    return await requests.run(request, reply, call);
  }

  return {
    ...requests.control,
    handler: (handler: Handler<Scope>) => markWrapped(wrap(handler, 0)),
    errorHandler: (handler: Handler<Scope>) => wrap(handler, 1),
    webSocket,
  } as RequestScope<Scope>;
}

/** With no reply to hold the scope, a hook counts as running until it calls `done`. Gives what it passed to that. */
function untilDone(hook: (done: HookHandlerDoneFunction) => unknown): Promise<Error | undefined> {
  return new Promise((resolve, reject) => void Promise.resolve(hook(resolve)).catch(reject));
}

/** A hook that does not declare `done` ends when it settles. Calling the real one too would run the request twice. */
function undeclaredDone(): never {
  throw new DIError("This hook calls done, so it must name it as a parameter: (scope, request, reply, done) => …");
}

/** To Fastify a falsy error means "carry on", which would skip a check that failed. */
function asError(error: unknown): Error {
  return (error as Error | undefined) || new Error("A hook failed without giving an error.");
}

function logThroughFastify(error: unknown, request: FastifyRequest): void {
  // With logging off, which is Fastify's default, its logger has no level and drops everything.
  if (request.log.level) request.log.error({ err: error }, DISPOSE_FAILED);
  else logDisposeError(error);
}
