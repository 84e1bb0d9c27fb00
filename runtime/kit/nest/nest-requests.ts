import { type CallHandler, type ExecutionContext, type HttpServer, RequestMethod } from "@nestjs/common";
import type { FastifyInstance, FastifyReply } from "fastify";
import { finalize, type Observable, tap } from "rxjs";
import { DIError, ScopeError } from "../../errors.js";
import type { Handle } from "../../owners/handles.js";
import { watchReply } from "../web/fastify-reply.js";
import { watchResponse } from "../web/held-response.js";
import type { NodeResponse } from "../web/node-response.js";
import { OpenRequests } from "../web/open-requests.js";
import type { RequestLifetime } from "../web/request-lifetime.js";
import type { RequestScopeControl } from "../web/types.js";
import { httpRequestOf, rawOf, reportErrorsTo } from "./handler-errors.js";
import type { RequestOptions } from "./options.js";
import { Shutdown } from "./shutdown.js";

type Response = NodeResponse | FastifyReply;
type Handler = (request: object, response: Response, ...rest: unknown[]) => unknown;
type Method = (...args: unknown[]) => unknown;

/** Follows the HTTP requests of one Nest application. It is also a global interceptor, to see how handlers end. */
export class NestRequests {
  readonly control: RequestScopeControl<Handle>;
  readonly shutdown: Shutdown;
  private readonly requests: OpenRequests<Handle, object, NodeResponse | undefined>;
  /** What `open` is given, for each request that has asked for its scope. */
  private readonly asked = new WeakMap<object, object>();
  private readonly replies = new WeakMap<object, FastifyReply>();

  constructor(
    app: Handle,
    private readonly options: RequestOptions<Handle, object> | undefined,
  ) {
    // Nest shows an interceptor nothing of what middleware and guards throw.
    const unanswered = { error: new DIError("The request ended before its handler gave a result.") };
    const onDisposeError = options?.onDisposeError;
    this.requests = new OpenRequests({
      open: (raw) => {
        this.shutdown.add(this.requests.find(raw)!.ended);
        return options!.open(app, this.asked.get(raw)!);
      },
      onDisposeError: onDisposeError && ((error, raw) => onDisposeError(error, this.asked.get(raw)!)),
      reply: options?.reply,
      watch: (lifetime, raw, response) => {
        lifetime.presumedOutcome = unanswered;
        reportErrorsTo(lifetime, raw);
        watchResponse(lifetime, response!);
        // With no scope yet, a handler can still run after the client has gone.
        void lifetime.ended.then(() => this.asked.has(raw) || this.requests.forget(raw));
      },
    });
    this.control = this.requests.control;
    this.shutdown = new Shutdown(options?.shutdownTimeout);
  }

  get hasScope(): boolean {
    return this.options !== undefined;
  }

  /**
   * Wraps the routes and middleware that Nest is about to register. Only there is all of a request in sight: building
   * its controller, then its guards, pipes and handler.
   */
  follow(adapter: HttpServer): void {
    const wrapping =
      (register: Method): Method =>
      (...args) =>
        register(...args.map((arg) => (typeof arg === "function" ? this.wrap(arg as Handler) : arg)));
    const methods = adapter as unknown as Record<string, Method | undefined>;
    for (const name of Object.keys(RequestMethod).map((method) => method.toLowerCase())) {
      methods[name] &&= wrapping(methods[name].bind(adapter));
    }
    const createFactory = adapter.createMiddlewareFactory.bind(adapter);
    adapter.createMiddlewareFactory = async (method) => wrapping((await createFactory(method)) as Method);
    // A result that cannot be serialised fails here, after the last interceptor.
    for (const name of ["reply", "render", "redirect"]) methods[name] &&= this.failing(methods[name].bind(adapter));
  }

  /** For a GraphQL server on Fastify, whose request does not lead to its reply as that of Express does. */
  noteReplies(adapter: HttpServer): void {
    if (adapter.getType() !== "fastify") return;
    (adapter.getInstance() as FastifyInstance).addHook("onRequest", (request, reply, done) => {
      this.replies.set(request, reply);
      done();
    });
  }

  /** `current` is what Nest injects as `REQUEST`. In a resolver that is GraphQL's context, which holds the request. */
  scopeOf(current: { readonly req?: object } | undefined): unknown {
    const request = this.requests.find(rawOf(current ?? {})) ? current : this.followGraphQL(current?.req);
    if (!request) {
      throw new ScopeError("Nest asked for a root of the request scope outside an HTTP request.");
    }
    this.asked.set(rawOf(request), request);
    return this.requests.run(rawOf(request), undefined, (scope) => scope);
  }

  intercept(context: ExecutionContext, next: CallHandler) {
    const request = httpRequestOf(context);
    const lifetime = request && this.requests.find(rawOf(request));
    if (!lifetime) return next.handle();
    const observer = { next: () => (lifetime.presumedOutcome = undefined), error: lifetime.fail.bind(lifetime) };
    const results = next.handle().pipe(tap(observer));
    return context.getType() === "http" ? results : whileRunning(results, lifetime);
  }

  /** A GraphQL server registers its route behind Nest's back, so its requests are followed from their first resolver. */
  private followGraphQL(request: { readonly res?: NodeResponse } | undefined): object | undefined {
    const response = request && (this.replies.get(request) ?? request.res);
    if (response) this.lifetimeOf(request, response);
    return response && request;
  }

  private lifetimeOf(request: object, response: Response): RequestLifetime<Handle> {
    const lifetime = this.requests.lifetimeOf(rawOf(request), "raw" in response ? response.raw : response);
    if ("raw" in response) watchReply(lifetime, response);
    return lifetime;
  }

  private wrap(handler: Handler): Handler {
    const lifetimeOf = this.lifetimeOf.bind(this);
    const wrapped: Handler = function (this: unknown, request, response, ...rest) {
      return lifetimeOf(request, response).track(() => handler.call(this, request, response, ...rest));
    };
    // Nest reads a route's version and metadata from its handler, and finds inherited ones too.
    return Object.setPrototypeOf(wrapped, handler) as Handler;
  }

  private failing(respond: Method): Method {
    return (response, ...rest) => {
      try {
        return respond(response, ...rest);
      } catch (error) {
        this.requests.find((rawOf(response as Response) as NodeResponse).req)?.fail(error);
        throw error;
      }
    };
  }
}

/** No wrapped route keeps the scope for a resolver whose client has gone, so the resolver does. */
function whileRunning<T>(results: Observable<T>, lifetime: RequestLifetime<Handle>): Observable<T> {
  if (lifetime.isClosed) return results;
  let end = (): void => {};
  void lifetime.track(() => new Promise<void>((resolve) => (end = resolve)));
  return results.pipe(finalize(end));
}
