import { DIError, ScopeError } from "../../errors.js";
import { RequestLifetime } from "./request-lifetime.js";
import type { DisposableScope, RequestScopeControl, RequestScopeOptions } from "./types.js";

/** How one framework's requests open a scope and end. `Request` identifies a request; `Response` comes with it. */
export interface Adapter<Scope extends DisposableScope, Request, Response> extends RequestScopeOptions<Request> {
  open(request: Request, response: Response): Scope | PromiseLike<Scope>;
  /** Called at a request's first handler, to hold its lifetime for as long as the response lasts. */
  watch(lifetime: RequestLifetime<Scope>, request: Request, response: Response): void;
}

/** The requests of one `requestScope(…)`. */
export class OpenRequests<Scope extends DisposableScope, Request extends object, Response> {
  private readonly byRequest = new WeakMap<Request, RequestLifetime<Scope>>();
  private readonly byScope = new WeakMap<Scope, RequestLifetime<Scope>>();
  private readonly endings = new Set<Promise<void>>();

  readonly control: RequestScopeControl<Scope> = {
    keepOpen: async (scope, work) => {
      const lifetime = this.byScope.get(scope);
      if (lifetime === undefined) throw new ScopeError("keepOpen needs a scope that this requestScope gave a handler.");
      const release = lifetime.hold();
      try {
        return await work();
      } finally {
        release();
      }
    },
    drain: async () => {
      while (this.endings.size > 0) await Promise.all(this.endings);
    },
  };

  constructor(private readonly adapter: Adapter<Scope, Request, Response>) {
    const { reply } = adapter as { reply?: unknown };
    if (reply !== undefined && reply !== "first")
      throw new DIError('The option reply can only be "first". Leave it out to commit before the reply.');
  }

  /** See `RequestLifetime.run`. */
  run(request: Request, response: Response, handler: (scope: Scope, lifetime: RequestLifetime<Scope>) => unknown) {
    const lifetime = this.lifetimeOf(request, response);
    return lifetime.run((scope) => {
      this.byScope.set(scope, lifetime);
      return handler(scope, lifetime);
    });
  }

  lifetimeOf(request: Request, response: Response): RequestLifetime<Scope> {
    return this.find(request) ?? this.begin(request, response);
  }

  /** The lifetime of a request that has reached a handler. */
  find(request: Request): RequestLifetime<Scope> | undefined {
    return this.byRequest.get(request);
  }

  /** Lets the next handler of an ended request open a new scope. */
  forget(request: Request): void {
    this.byRequest.delete(request);
  }

  private begin(request: Request, response: Response): RequestLifetime<Scope> {
    const lifetime: RequestLifetime<Scope> = new RequestLifetime<Scope>({
      open: () => {
        this.endings.add(lifetime.ended);
        void lifetime.ended.then(() => this.endings.delete(lifetime.ended));
        return this.adapter.open(request, response);
      },
      disposeFailed: (error) => void this.report(error, request),
      repliesFirst: this.adapter.reply === "first",
    });
    this.adapter.watch(lifetime, request, response);
    this.byRequest.set(request, lifetime);
    return lifetime;
  }

  private async report(error: unknown, request: Request): Promise<void> {
    try {
      await (this.adapter.onDisposeError ?? logDisposeError)(error, request);
    } catch (hookError) {
      logDisposeError(error);
      console.error("di-gen: onDisposeError failed as well.", hookError);
    }
  }
}

export const DISPOSE_FAILED = "di-gen: disposing a request's scope failed.";

export function logDisposeError(error: unknown): void {
  console.error(DISPOSE_FAILED, error);
}
