/** What an adapter needs of a scope. Every generated one fits. */
export interface DisposableScope {
  dispose(): void | Promise<void>;
}

export interface RequestScopeOptions<Request> {
  /** Called when a scope's `dispose()` fails. The default logs the error. */
  readonly onDisposeError?: (error: unknown, request: Request) => unknown;
  /** `"first"` sends a reply before its scope commits. The client is then never told of a commit that fails. */
  readonly reply?: "first";
}

/** What `requestScope` gives in every framework, beside its ways to wrap handlers. */
export interface RequestScopeControl<Scope> {
  /** Keeps a request's scope open until `work` settles: for work that outlives its handler or its response. */
  keepOpen<Result>(scope: Scope, work: () => Result | PromiseLike<Result>): Promise<Result>;
  /** Resolves once no request has an open scope. Await it between closing the server and disposing the container. */
  drain(): Promise<void>;
}
