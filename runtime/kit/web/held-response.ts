// What Express, Fastify, Nest and Hono on Node share: every reply ends as calls on Node's response, so it is held there.
import type { ServerResponse } from "node:http";
import { DIError } from "../../errors.js";
import { BROKEN_OFF, FAILED_BODY, FAILED_TYPE, isRefused, outlivesFailure, type Verdict } from "./failed-reply.js";
import { type NodeResponse, onResponseClosed } from "./node-response.js";
import type { RequestLifetime } from "./request-lifetime.js";
import type { DisposableScope } from "./types.js";
import { PATIENCE_MS } from "./waiting-reply.js";

type Lifetime = RequestLifetime<DisposableScope>;
type Method = (...args: unknown[]) => unknown;

/** Holds a lifetime for as long as its response lasts, and the reply of a unit of work until its scope has closed. */
export function watchResponse(lifetime: Lifetime, response: NodeResponse): void {
  const release = lifetime.holdForResponse();
  if (!release) return;
  onResponseClosed(response, release);
  lifetime.onCommitsFirst = () => {
    if (!response.writableEnded) new HeldResponse(lifetime, response as ServerResponse).intercept();
  };
}

/** The pieces of what may be a whole reply are gathered within these limits. Past them it is a stream. */
const GATHER_MS = 250;
const GATHER_BYTES = 1024 * 1024;

/** Keeps back the calls that would complete a response. To its callers it looks as if they had been made. */
class HeldResponse {
  private state: "open" | "complete" | "released" = "open";
  /** The calls that have been kept back, in their order. */
  private readonly calls: (() => unknown)[] = [];
  private readonly callbacks: Method[] = [];
  /** The status, from the moment when Node would have fixed it and the headers. */
  private status: number | undefined;
  /** Whether the reply was begun after the failure, as that of an error handler is. */
  private followsFailure = false;
  private isStreaming: boolean;
  private hasEnded = false;
  private bytes = 0;
  private gathering: ReturnType<typeof setTimeout> | undefined;
  /** Set while the kept calls are made, which call each other. */
  private isPassing = false;
  private readonly end: Method;

  constructor(
    private readonly lifetime: Lifetime,
    private readonly response: ServerResponse,
  ) {
    this.isStreaming = response.headersSent;
    this.end = response.end.bind(response) as Method;
  }

  intercept(): void {
    const { response } = this;
    this.replace("writeHead", (args, call) => this.writeHead(args, call));
    this.replace("flushHeaders", (_, call) => this.write([""], call));
    this.replace("write", (args, call) => this.write(args, call));
    this.replace("end", (args, call) => this.finish(args, call));
    for (const name of ["setHeader", "appendHeader", "removeHeader"] as const)
      this.replace(name, (_, call) => (this.status && !this.isStreaming ? throwHeadersSent() : call()));
    this.pretend("headersSent", () => this.status !== undefined);
    this.pretend("writableEnded", () => this.hasEnded);
    response.on("newListener", (event) => {
      if (event === "finish" || event === "close") this.lifetime.listenForReply();
    });
  }

  private replace(name: keyof ServerResponse, held: (args: unknown[], call: () => unknown) => unknown): void {
    const methods = this.response as unknown as Record<string, Method | undefined>;
    const original = methods[name as string]?.bind(this.response);
    if (!original) return;
    methods[name as string] = (...args) =>
      this.state === "released" || this.isPassing ? original(...args) : held(args, () => original(...args));
  }

  private pretend(name: "headersSent" | "writableEnded", isSo: () => boolean): void {
    const { response } = this;
    // Another `requestScope` may hold the same response.
    const earlier = Object.getOwnPropertyDescriptor(response, name);
    const real = (): unknown =>
      earlier ? earlier.get?.() : Reflect.get(Object.getPrototypeOf(response) as object, name, response);
    const get = () => (this.state !== "released" && !this.isPassing && isSo()) || real();
    Object.defineProperty(response, name, { get, configurable: true });
  }

  private writeHead(args: unknown[], call: () => unknown): unknown {
    const { response } = this;
    const status = Number(args[0]);
    // Node throws at once for these, and so the handler fails.
    if (this.isStreaming || !(status >= 100 && status <= 999)) return call();
    if (this.state === "complete") throwHeadersSent();
    // Some middleware asks Node's own fields whether the head is written, and so writes it again.
    if (this.status) return response;
    const message = typeof args[1] === "string" ? args[1] : undefined;
    setHeaders(response, message === undefined ? (args[2] ?? args[1]) : args[2]);
    response.statusCode = status;
    if (message !== undefined) response.statusMessage = message;
    this.fixHead();
    return response;
  }

  private write(args: unknown[], call: () => unknown): unknown {
    const size = sizeOf(args);
    if (size === undefined) return call();
    this.bytes += size;
    this.fixHead();
    // A client that knows the length takes the last byte for the end.
    const remaining = Number(this.response.getHeader("content-length") ?? Infinity) - this.bytes;
    const isLast = remaining <= 0;
    if (this.state === "open" && !isLast && !this.mayBeWhole(remaining)) {
      this.stream();
      return this.passing(call);
    }
    // The writer may wait for its callback before it ends the response.
    const callback = args.at(-1);
    if (typeof callback === "function") process.nextTick(args.pop() as Method);
    this.calls.push(call);
    if (isLast) this.awaitEnd();
    else this.gathering ??= setTimeout(() => this.stream(), GATHER_MS);
    return true;
  }

  /** Middleware splits a whole reply to compress it, and express-session to keep its last byte until it has saved. */
  private mayBeWhole(remaining: number): boolean {
    const { response } = this;
    if (this.isStreaming) return false;
    if (remaining === 1) return true;
    const isLive = String(response.getHeader("content-type")).startsWith("text/event-stream");
    return response.hasHeader("content-encoding") && !isLive && this.bytes < GATHER_BYTES;
  }

  private finish(args: unknown[], call: () => unknown): unknown {
    if (args[0] && typeof args[0] !== "function" && sizeOf(args) === undefined) return call();
    const callback = args.at(-1);
    if (typeof callback === "function") {
      this.callbacks.push(callback as Method);
      this.lifetime.listenForReply();
    }
    this.fixHead();
    this.calls.push(call);
    if (!this.hasEnded) {
      this.hasEnded = true;
      this.state = "complete";
      clearTimeout(this.gathering);
      this.lifetime.holdReply((verdict) => this.release(verdict));
    }
    return this.response;
  }

  /** The producer may use the scope until it ends the response, but one that never does must not hang the client. */
  private awaitEnd(): void {
    if (this.state === "complete") return;
    this.state = "complete";
    clearTimeout(this.gathering);
    this.gathering = setTimeout(() => this.release("send"), PATIENCE_MS);
  }

  private fixHead(): void {
    if (this.status) return;
    this.status = this.response.statusCode;
    this.followsFailure = this.lifetime.hasFailed;
  }

  private stream(): void {
    clearTimeout(this.gathering);
    if (!this.isStreaming) this.makeCalls();
    this.isStreaming = true;
  }

  private makeCalls(): void {
    this.response.statusCode = this.status!;
    this.passing(() => this.calls.splice(0).forEach((call) => call()));
  }

  private passing(call: () => unknown): unknown {
    this.isPassing = true;
    try {
      return call();
    } finally {
      this.isPassing = false;
    }
  }

  private release(verdict: Verdict): void {
    const { response } = this;
    this.state = "released";
    const isUndone = verdict === "send" && this.lifetime.hasFailed && !this.followsFailure;
    try {
      if (!isRefused(isUndone ? "undone" : verdict, this.status!)) return this.makeCalls();
      if (this.isStreaming) response.destroy(new DIError(BROKEN_OFF));
      else this.sendFailure();
      for (const callback of this.callbacks) onResponseClosed(response, callback);
    } catch (error) {
      // The caller that Node would have thrown this at has moved on.
      console.error("di-gen: sending a reply failed.", error);
      response.destroy();
    }
  }

  private sendFailure(): void {
    const { response } = this;
    for (const name of response.getHeaderNames()) if (!outlivesFailure(name)) response.removeHeader(name);
    // HTTP/2 has no status message, and warns of each use.
    if (!("stream" in response)) response.statusMessage = FAILED_BODY;
    // Middleware adds cookies by wrapping `writeHead`, so Node's own is called.
    const { writeHead } = Object.getPrototypeOf(response) as { writeHead: Method };
    writeHead.call(response, 500, { "content-type": FAILED_TYPE, "content-length": FAILED_BODY.length });
    this.end(FAILED_BODY);
  }
}

/** Gives nothing for a chunk that Node refuses. */
function sizeOf([chunk, encoding]: unknown[]): number | undefined {
  if (typeof chunk !== "string") return ArrayBuffer.isView(chunk) ? chunk.byteLength : undefined;
  return Buffer.byteLength(chunk, typeof encoding === "string" ? (encoding as BufferEncoding) : undefined);
}

/** `writeHead` takes an object, a list of pairs, or a list of names and values by turns. */
function setHeaders(response: ServerResponse, headers: unknown): void {
  type Pair = [name: string, value: string];
  if (!Array.isArray(headers)) {
    for (const [name, value] of Object.entries(headers ?? {}) as Pair[]) response.setHeader(name, value);
    return;
  }
  const list = headers as unknown[];
  const pairs = Array.isArray(list[0]) ? list : list.flatMap((name, at) => (at % 2 ? [] : [[name, list[at + 1]]]));
  for (const [name] of pairs as Pair[]) response.removeHeader(name);
  for (const [name, value] of pairs as Pair[]) response.appendHeader(name, value);
}

function throwHeadersSent(): never {
  throw Object.assign(new Error("Cannot set headers after they are sent to the client"), {
    code: "ERR_HTTP_HEADERS_SENT",
  });
}
