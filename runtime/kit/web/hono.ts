import type { Context, Env, Input, MiddlewareHandler, Next } from "hono";
import { watchResponse } from "./held-response.js";
import { holdForEvents } from "./hono-web-socket.js";
import { type NodeResponse, onClosed, onResponseClosed, type Socket } from "./node-response.js";
import { warnOfOldVersion } from "./old-version.js";
import { OpenRequests } from "./open-requests.js";
import type { RequestLifetime } from "./request-lifetime.js";
import type { DisposableScope, RequestScopeControl, RequestScopeOptions } from "./types.js";
import { afterCommit, holdForResponse, waitsForCommit } from "./web-response.js";

export type { DisposableScope, RequestScopeOptions };

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the default of Hono's own Context
type AnyEnv = any;

export interface RequestScope<Scope, AppEnv extends Env = AnyEnv> extends RequestScopeControl<Scope> {
  /** Makes a route handler or middleware. */
  handler<E extends Env = AppEnv, Path extends string = string, I extends Input = Input, Result = Response>(
    handler: (scope: Scope, c: Context<E, Path, I>, next: Next) => Result | Promise<Result>,
  ): (c: Context<E, Path, I>, next: Next) => Promise<Result>;
  /** Makes a function for `onError`. */
  errorHandler<E extends Env = AppEnv>(
    handler: (scope: Scope, error: Error, c: Context<E>) => Response | Promise<Response>,
  ): (error: Error, c: Context<E>) => Promise<Response>;
  /** Makes a route from the host's `upgradeWebSocket`. The scope lasts until the socket and its listeners are done. */
  webSocket<Events extends object, Options, E extends Env = AppEnv>(
    upgradeWebSocket: (c: Context, events: Events, options?: Options) => unknown,
    createEvents: (scope: Scope, c: Context<E>) => NoInfer<Events> | Promise<NoInfer<Events>>,
    options?: NoInfer<Options>,
  ): MiddlewareHandler<AnyEnv, string, { outputFormat: "ws" }>;
}

/** The other form of `upgradeWebSocket`, which makes middleware. TypeScript infers only from the one above. */
type Upgrade = (createEvents: () => object, options: unknown) => MiddlewareHandler;

type Call<Scope> = (scope: Scope, lifetime: RequestLifetime<DisposableScope>) => unknown;

/** Gives each request one scope, opened by its first wrapped handler and disposed when it is over. */
export function requestScope<Scope extends DisposableScope, AppEnv extends Env = AnyEnv>(
  open: (c: Context<AppEnv>) => Scope | PromiseLike<Scope>,
  options: RequestScopeOptions<Context<AppEnv>> = {},
): RequestScope<Scope, AppEnv> {
  const requests = new OpenRequests<Scope, Context<AppEnv>, NodeTransport>({
    open: (c) => open(c),
    onDisposeError: options.onDisposeError,
    reply: options.reply,
    watch(lifetime, c, { outgoing, upgraded }) {
      if ("jsonT" in c) warnOfOldVersion("Hono", 4);
      // Middleware that is not wrapped may throw after the wrapped handlers have returned.
      const earlierError = c.error;
      lifetime.hiddenFailure = () => (c.error === earlierError ? undefined : { error: c.error });
      if (outgoing) watchResponse(lifetime, outgoing);
      else if (upgraded) onClosed(upgraded, lifetime.hold());
      else keepWorkerAlive(c, lifetime.ended);
    },
  });

  async function run(context: object, replacesResponse: boolean, call: Call<Scope>): Promise<unknown> {
    const c = context as Context<AppEnv>;
    const transport = nodeTransportOf(c);
    const isResultSent = () => replacesResponse || !c.finalized;
    let whole: { lifetime: RequestLifetime<Scope>; response: Response } | undefined;
    const returned = await requests.run(c, transport, async (scope, lifetime) => {
      let result: Response | undefined;
      const respond = async () => {
        const earlierError = c.error;
        result = (await call(scope, lifetime)) as Response | undefined;
        // Hono does not throw a later handler's error into middleware.
        if (c.error !== earlierError) lifetime.fail(c.error);
        return isResultSent() ? result : c.res;
      };
      if (transport.outgoing) {
        const response = await respond();
        if (c.req.method === "HEAD") onResponseClosed(transport.outgoing, () => discard(response));
        return result;
      }
      const waits = waitsForCommit(lifetime);
      const held = await holdForResponse(lifetime, c.req.raw, respond);
      if (waits && held && held === (isResultSent() ? result : c.res)) whole = { lifetime, response: held };
      if (isResultSent()) return held;
      if (held !== c.res) c.res = held;
      return result && c.res;
    });
    if (!whole) return returned;
    const response = await afterCommit(whole.lifetime, whole.response);
    // Middleware may still throw, and a wrapped error handler then needs a new scope.
    if (whole.lifetime.isClosed) requests.forget(c);
    if (response === whole.response) return returned;
    // Hono copies the headers of the response that it has, cookies included, into the next one.
    c.res = undefined;
    return (c.res = response);
  }

  return {
    ...requests.control,
    handler: (handler) => (c, next) => run(c, false, (scope) => handler(scope, c, next)) as Promise<never>,
    errorHandler: (handler) => (error, c) => {
      requests.find(c as never)?.fail(error);
      return run(c, true, (scope) => handler(scope, error, c)) as Promise<Response>;
    },
    webSocket: (upgradeWebSocket, createEvents, upgradeOptions) => (c, next) =>
      run(c, false, async (scope, lifetime) => {
        const { events, hold } = holdForEvents(lifetime, await createEvents(scope, c as never));
        const response = await (upgradeWebSocket as unknown as Upgrade)(() => events, upgradeOptions)(c, next);
        // On Node a handshake can still fail with no event, so there the connection holds the scope until it opens.
        const { outgoing, upgraded } = nodeTransportOf(c);
        if (response && !outgoing && !upgraded) hold();
        return response;
      }) as Promise<never>,
  };
}

/** What `@hono/node-server` writes to: a response, or the connection of a request to upgrade. Elsewhere, neither. */
interface NodeTransport {
  readonly outgoing?: NodeResponse;
  readonly upgraded?: Socket;
}

function nodeTransportOf(c: Context): NodeTransport {
  type Bindings = { outgoing?: NodeResponse; incoming?: { socket?: Socket }; server?: Bindings } | undefined;
  const bindings = c.env as Bindings;
  const outgoing = bindings?.outgoing ?? bindings?.server?.outgoing;
  if (typeof outgoing?.once === "function") return { outgoing };
  const socket = bindings?.incoming?.socket;
  return typeof socket?.once === "function" && c.req.header("upgrade") ? { upgraded: socket } : {};
}

/** Hono drops the body of a response to HEAD unread, which leaves the producer of a stream waiting for ever. */
function discard(response: Response | undefined): void {
  response?.body?.cancel().catch(() => {});
}

/** A worker may be stopped as soon as it has responded, unless it is told of work that remains. */
function keepWorkerAlive(c: Context, work: Promise<void>): void {
  try {
    c.executionCtx.waitUntil(work);
  } catch {
    // Hono throws where the platform has no such thing, and has no way to ask first.
  }
}
