import { OpenRequests } from "./open-requests.js";
import type { RequestLifetime } from "./request-lifetime.js";
import type { DisposableScope, RequestScopeControl, RequestScopeOptions as CommonOptions } from "./types.js";
import { asHostResponse } from "./read-ahead.js";
import { afterCommit, holdForResponse, waitsForCommit } from "./web-response.js";

export type { DisposableScope };

export interface RequestScopeOptions<Req = Request> extends CommonOptions<Req> {
  /** Tells the host of work that outlasts the response. The default is the `waitUntil` of a handler's arguments. */
  readonly waitUntil?: (work: Promise<void>) => unknown;
}

/** `Given` is what the opener takes after the request, such as a Worker's `env`. */
export interface RequestScope<Scope, Req = Request, Given extends unknown[] = []> extends RequestScopeControl<Scope> {
  /** Makes a handler. The host's further arguments are passed on, to the opener too. */
  handler<
    R extends Req = Req,
    Rest extends [...Given, ...unknown[]] = [...Given],
    Result extends Response | undefined = Response,
  >(
    handler: (scope: Scope, request: R, ...rest: Rest) => Result | PromiseLike<Result>,
  ): (request: R, ...rest: Rest) => Promise<Result>;
}

/** Gives each request one scope, opened by its first wrapped handler and disposed when it is over. */
export function requestScope<
  Scope extends DisposableScope,
  Req extends Request = Request,
  Given extends unknown[] = [],
>(
  open: (request: Req, ...rest: Given) => Scope | PromiseLike<Scope>,
  options: RequestScopeOptions<Req> = {},
): RequestScope<Scope, Req, Given> {
  const requests = new OpenRequests<Scope, Req, unknown[]>({
    open: (request, rest) => open(request, ...(rest as Given)),
    onDisposeError: options.onDisposeError,
    reply: options.reply,
    watch({ ended }, request, rest) {
      if (options.waitUntil) options.waitUntil(ended);
      else rest.find(hasWaitUntil)?.waitUntil(ended);
      // Unlike a framework's request, a `Request` can be sent again.
      void ended.then(() => requests.forget(request));
    },
  });

  return {
    ...requests.control,
    handler:
      (handler) =>
      async (request, ...rest) => {
        let waiting: RequestLifetime<Scope> | undefined;
        const response = (await requests.run(request, rest, async (scope, lifetime) => {
          let given: Response | undefined;
          if (waitsForCommit(lifetime)) waiting = lifetime;
          const respond = async () => {
            given = await handler(scope, request, ...rest);
            return waiting && given ? (given = await asHostResponse(given)) : given;
          };
          const held = await holdForResponse(lifetime, request, respond);
          if (held === given) return held;
          if (request.method === "HEAD") return withoutBody(held!);
          waiting = undefined;
          return held;
        })) as Response | undefined;
        return (waiting && response ? await afterCommit(waiting, response) : response) as never;
      },
  };
}

/** For HEAD, workerd would read a stream to its end and throw it away, however long it is. */
function withoutBody(response: Response): Response {
  response.body?.cancel().catch(() => {});
  return new Response(null, response);
}

function hasWaitUntil(argument: unknown): argument is { waitUntil(work: Promise<void>): void } {
  return typeof (argument as { waitUntil?: unknown } | null | undefined)?.waitUntil === "function";
}
