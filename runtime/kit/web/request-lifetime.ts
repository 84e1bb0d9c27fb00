import { ScopeError } from "../../errors.js";
import { beginWork, closeWith, isClosable, isUnitOfWork, outcomeOf } from "../../outcomes.js";
import type { Outcome } from "../../index.js";
import type { Verdict } from "./failed-reply.js";
import { PATIENCE_MS, WaitingReply } from "./waiting-reply.js";
import type { DisposableScope } from "./types.js";

export interface LifetimeEvents<Scope> {
  open(): Scope | PromiseLike<Scope>;
  disposeFailed(error: unknown): void;
  readonly repliesFirst: boolean;
}

/**
 * One request's scope: opened by the first handler, and disposed when no handler, no hold and no response is left. The
 * reply of a unit of work does not count as a response while it waits, so that the scope closes before it is sent.
 */
export class RequestLifetime<Scope extends DisposableScope> {
  /** Resolves when the scope has been disposed, or has failed to open and nothing waits for it. */
  readonly ended: Promise<void>;
  /** The outcome unless `fail` is called. */
  presumedOutcome: Outcome;
  /** Asked as the scope closes, for a failure that the framework only leaves a mark of. */
  hiddenFailure: (() => Outcome) | undefined;
  /** Whether the reply must go through `holdReply`. It is known once the scope is open. */
  commitsFirst = false;
  /** Called when that turns out to be so. */
  onCommitsFirst: (() => void) | undefined;
  /** Asked of a unit of work: whether a handler will need the scope after the reply, which must then go first. */
  isNeededAfterReply: (() => boolean) | undefined;
  /** Whether a response of Node's holds the scope. */
  private response: "unwatched" | "open" | "closed" = "unwatched";
  private waiting: WaitingReply | undefined;
  private wakeForReply: (() => void)[] | undefined;
  /** How many of the running handlers may be waiting for the reply, and how often that was counted. */
  private listeningHandlers = 0;
  private listenings = 0;
  private markEnded!: () => void;
  private opening: Promise<Scope> | undefined;
  private scope: Scope | undefined;
  private handlers = 0;
  private parkedHandlers = 0;
  private holds = 0;
  private closed = false;
  private failure: Outcome;

  constructor(private readonly events: LifetimeEvents<Scope>) {
    this.ended = new Promise((resolve) => (this.markEnded = resolve));
  }

  /** Runs a handler with the scope, and keeps the scope until it settles. It is synchronous if both of them are. */
  run(handler: (scope: Scope) => unknown): unknown {
    return this.track(() => {
      if (this.scope === undefined) this.opening ??= this.open();
      return this.scope === undefined ? this.opening!.then(handler) : handler(this.scope);
    });
  }

  /** Like `run`, for a handler that may never need the scope, and so does not open it. */
  track(handler: () => unknown): unknown {
    this.checkOpen();
    this.handlers++;
    const { listenings } = this;
    const settled = () => {
      this.handlers--;
      if (listenings !== this.listenings) this.listeningHandlers--;
      this.closeIfIdle();
    };
    const failed = (error: unknown): never => {
      this.fail(error);
      throw error;
    };
    let result: unknown;
    try {
      result = handler();
    } catch (error) {
      settled();
      failed(error);
    }
    if (isThenable(result)) return Promise.resolve(result).catch(failed).finally(settled);
    settled();
    return result;
  }

  /** Makes an error the scope's outcome, unless an earlier one is. */
  fail(error: unknown): void {
    if (this.failure || this.closed) return;
    this.failure = { error };
    this.decide("undone");
  }

  get isClosed(): boolean {
    return this.closed;
  }

  get hasFailed(): boolean {
    return this.failure !== undefined;
  }

  /** Keeps the scope until the returned function is first called. */
  hold(): () => void {
    this.checkOpen();
    this.holds++;
    this.decide("send");
    return once(() => {
      this.holds--;
      this.closeIfIdle();
    });
  }

  /** Like `hold`, for the response itself. Gives nothing if the response is watched already. */
  holdForResponse(): (() => void) | undefined {
    if (this.response !== "unwatched") return undefined;
    this.response = "open";
    return () => {
      this.response = "closed";
      this.closeIfIdle();
    };
  }

  /** Takes a reply that is complete but for being sent. Calls `decided` once, if it can when the scope has closed. */
  holdReply(decided: (verdict: Verdict) => void): void {
    if (this.closed || this.holds > 0 || this.waiting) return decided("send");
    this.waiting = new WaitingReply(decided);
    this.waiting.after(PATIENCE_MS, () => this.closed || this.decide("send"));
    this.wakeForReply?.splice(0).forEach((wake) => wake());
    this.sendIfListenedFor();
    this.closeIfIdle();
  }

  /** Notes that the handlers now running, or the disposer, may go on to wait for the reply to be sent. */
  listenForReply(wake?: () => void): void {
    if (wake) (this.wakeForReply ??= []).push(wake);
    this.listenings++;
    this.listeningHandlers = this.handlers;
    this.sendIfListenedFor();
  }

  /** Stops counting one handler, which waits for what may never come, until the returned function is called. */
  park(): () => void {
    if (this.parkedHandlers >= this.handlers) return () => {};
    this.parkedHandlers++;
    this.closeIfIdle();
    return once(() => this.parkedHandlers--);
  }

  /** Gives a promise unless the scope is there at once. A failure is kept, so that the opener runs only once. */
  private open(): Promise<Scope> | undefined {
    const accept = (scope: Scope) => {
      if (!isClosable(scope))
        throw new ScopeError("The function given to requestScope must return the scope it opens.");
      beginWork(scope);
      this.commitsFirst = !this.events.repliesFirst && isUnitOfWork(scope) && !this.isNeededAfterReply?.();
      if (this.commitsFirst) this.onCommitsFirst?.();
      return (this.scope = scope);
    };
    try {
      const opened = this.events.open();
      // Asked first, because a scope may have a root named `then`.
      if (!isClosable(opened)) return Promise.resolve(opened).then(accept);
      accept(opened);
      return undefined;
    } catch (error) {
      // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- the opener's own error, unwrapped
      return Promise.reject(error);
    }
  }

  private checkOpen(): void {
    if (this.closed) throw new ScopeError("This request has ended or was aborted, and its scope is disposed.");
  }

  private get idle(): boolean {
    const isResponding = this.response === "open" && !this.waiting;
    return !this.closed && !isResponding && this.holds === 0 && this.handlers <= this.parkedHandlers;
  }

  private sendIfListenedFor(): void {
    // A listener that comes while the scope closes may be a disposer's, or anyone's.
    if (this.closed) this.waiting?.after(PATIENCE_MS, () => this.decide("send"));
    // A handler that ends within this turn was not waiting after all.
    else if (this.listeningHandlers > 0)
      this.waiting?.after(0, () => !this.closed && this.listeningHandlers > 0 && this.decide("send"));
  }

  private decide(verdict: Verdict): void {
    const { waiting } = this;
    if (!waiting) return;
    this.waiting = undefined;
    waiting.end(verdict);
    this.closeIfIdle();
  }

  private closeIfIdle(): void {
    if (!this.idle) return;
    if (this.waiting) void Promise.resolve().then(() => this.waiting && this.close());
    // A turn later, so that a handler which follows at once, such as the error handler, still finds the scope.
    else setTimeout(() => void this.close(), 0);
  }

  private async close(): Promise<void> {
    if (!this.idle) return;
    this.closed = true;
    const { scope } = this;
    try {
      if (!scope) return;
      const outcome = this.failure ?? this.hiddenFailure?.() ?? this.presumedOutcome;
      await closeWith(scope, outcome);
      // An owner around the scope may have closed it under the handler.
      this.decide(!outcome && outcomeOf(scope) ? "undone" : "send");
    } catch (error) {
      this.events.disposeFailed(error);
      this.decide("failed");
    } finally {
      this.scope = this.opening = undefined;
      this.markEnded();
    }
  }
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === "function";
}

function once(action: () => unknown): () => void {
  let done = false;
  return () => {
    if (!done) action();
    done = true;
  };
}
