// What Hono's adapter and di-gen/fetch share: where there is only a `Response`, its body tells when a request is over.
import { DIError } from "../../errors.js";
import { BROKEN_OFF, FAILED_BODY, FAILED_TYPE, isRefused, outlivesFailure, type Verdict } from "./failed-reply.js";
import { type Chunk, readAhead, type StreamedBody } from "./read-ahead.js";
import type { RequestLifetime } from "./request-lifetime.js";
import type { DisposableScope } from "./types.js";

type Lifetime = RequestLifetime<DisposableScope>;

/** Requests that are inside a wrapped handler. Only the outermost one sees the response that will be sent. */
const entered = new WeakSet<Lifetime>();

/** Whether the response of the handler that is about to run must go through `afterCommit`, if it is whole. */
export function waitsForCommit(lifetime: Lifetime): boolean {
  return lifetime.commitsFirst && !entered.has(lifetime);
}

/** Closes the scope of a handler that has returned, and gives its response or the one that reports a failure. */
export async function afterCommit(lifetime: Lifetime, response: Response): Promise<Response> {
  if (!isRefused(await verdictOn(lifetime), response.status)) return response;
  const headers = [...response.headers].filter(([name]) => outlivesFailure(name));
  return new Response(FAILED_BODY, { status: 500, headers: [...headers, ["content-type", FAILED_TYPE]] });
}

function verdictOn(lifetime: Lifetime): Promise<Verdict> {
  return new Promise((resolve) => lifetime.holdReply(resolve));
}

/** Runs a handler, and gives its response or an equal one, which holds the lifetime while its body is streamed. */
export async function holdForResponse(
  lifetime: Lifetime,
  request: Request,
  respond: () => Promise<Response | undefined>,
): Promise<Response | undefined> {
  if (entered.has(lifetime)) return respond();
  entered.add(lifetime);
  try {
    const response = await respond();
    const streamed = response && (await readAhead(response));
    if (!streamed) return response;
    const release = lifetime.hold();
    const source = lifetime.commitsFirst ? endingAfterCommit(streamed, response, lifetime, release) : streamed;
    const body = watchBody(source, request, release);
    return new Response(request.method === "HEAD" ? body : withLength(body, response.headers), response);
  } finally {
    entered.delete(lifetime);
  }
}

/** Gives a body whose end waits for the scope to close, and which breaks off if that fails. */
function endingAfterCommit(
  body: StreamedBody,
  { status, headers }: Response,
  lifetime: Lifetime,
  release: () => void,
): StreamedBody {
  // A client that knows the length takes the last byte for the end.
  let remaining = Number(headers.get("content-length") ?? Infinity);
  let readAlready: Chunk | undefined;
  let hasEnded = false;
  return {
    async read() {
      const chunk = readAlready ?? (await body.read());
      readAlready = undefined;
      remaining -= chunk.value?.byteLength ?? 0;
      if (hasEnded || !(chunk.done || remaining <= 0)) return chunk;
      // The producer may use the scope until it has ended.
      if (!chunk.done) readAlready = await body.read();
      if (readAlready?.done === false) return chunk;
      hasEnded = true;
      release();
      if (isRefused(await verdictOn(lifetime), status)) throw new DIError(BROKEN_OFF);
      return chunk;
    },
    cancel: (reason) => body.cancel(reason),
  };
}

/** Calls `ended`, perhaps twice, when the body has been produced whole, has failed or is no longer wanted. */
function watchBody(body: StreamedBody, { method, signal }: Request, ended: () => void): ReadableStream {
  const end = () => {
    signal.removeEventListener("abort", abandon);
    ended();
  };
  const cancel = (reason: unknown) => {
    end();
    return body.cancel(reason);
  };
  // There is nobody to tell if cancelling fails.
  const abandon = () => void cancel(signal.reason).catch(() => {});
  const watched = new ReadableStream(
    {
      async pull(controller) {
        try {
          const chunk = await body.read();
          if (!chunk.done) return controller.enqueue(chunk.value);
          end();
          controller.close();
        } catch (error) {
          end();
          throw error;
        }
      },
      cancel,
    },
    // Reading two ahead finds the end of a short body even if nobody ever reads it.
    { highWaterMark: 2 },
  );
  if (signal.aborted) abandon();
  else signal.addEventListener("abort", abandon);
  // Hono drops the body of a response to HEAD unread, but middleware may read it first, as for an ETag.
  if (method === "HEAD") setTimeout(() => watched.locked || abandon(), 0);
  return watched;
}

/** workerd sends the `Content-Length` of a stream only if the stream is of a kind that knows it. */
function withLength(body: ReadableStream, headers: Headers): ReadableStream {
  const { FixedLengthStream } = globalThis as { FixedLengthStream?: new (length: number) => TransformStream };
  const length = headers.get("content-length") ?? "";
  if (!FixedLengthStream || !/^\d+$/.test(length) || headers.has("content-encoding")) return body;
  return body.pipeThrough(new FixedLengthStream(Number(length)));
}
