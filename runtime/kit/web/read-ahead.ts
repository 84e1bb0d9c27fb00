export type Chunk = { readonly done: boolean; readonly value?: Uint8Array };

export interface StreamedBody {
  read(): Promise<Chunk>;
  cancel(reason: unknown): Promise<void>;
}

/** Hosts hand out a body that is already in memory in chunks of at least this size, but for the last. */
const FULL_CHUNK = 4096;
const MAX_BYTES = 16 * 1024 * 1024;

/**
 * Takes over the body of a response, unless it has none or all of it is there at once. Such a response must go out as
 * it is: hosts derive its `Content-Length`, and Bun its `Content-Type`, from what it was made of.
 */
export async function readAhead(response: Response): Promise<StreamedBody | undefined> {
  const copy = copyOf(response);
  const reader = copy?.body?.getReader();
  if (!reader) return undefined;
  // GraphQL Yoga's own kind of response makes no copy, so reading it ahead would use it up.
  if (copy === response) return reader;
  const reads: Promise<Chunk>[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  const nextTurn = new Promise<undefined>((resolve) => (timer = setTimeout(() => resolve(undefined), 0)));
  try {
    for (let bytes = 0, mayGoOn = true; ;) {
      reads.push(reader.read());
      // Whoever reads the body gets its error.
      const chunk = await Promise.race([reads.at(-1), nextTurn]).catch(() => undefined);
      if (chunk?.done) return undefined;
      if (!chunk || !mayGoOn) break;
      const size = chunk.value?.byteLength ?? 0;
      bytes += size;
      mayGoOn = size >= FULL_CHUNK && bytes <= MAX_BYTES;
    }
  } finally {
    clearTimeout(timer);
  }
  // The source is cancelled only when both copies are.
  response.body?.cancel().catch(() => {});
  return { read: () => reads.shift() ?? reader.read(), cancel: (reason) => reader.cancel(reason) };
}

/** A response of Yoga's kind always passes for a stream. This reads one that has a length, so that it passes for whole. */
export async function asHostResponse(response: Response): Promise<Response> {
  const length = Number(response.headers?.get("content-length") ?? Infinity);
  if (!(length > 0 && length <= MAX_BYTES) || response instanceof Response) return response;
  const { status, statusText, headers } = response as Response;
  return new Response(await (response as Response).arrayBuffer(), { status, statusText, headers });
}

function copyOf(response: Response): Response | undefined {
  try {
    return response.clone();
  } catch {
    // Its body is being read already, or it accepts a WebSocket, or it is no response: the host will deal with it.
    return undefined;
  }
}
