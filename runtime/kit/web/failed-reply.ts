// What the client gets in place of a reply whose work was not committed.

/** What came of a reply's wait: it may go, or the work was rolled back after it was given, or closing failed. */
export type Verdict = "send" | "undone" | "failed";

export const FAILED_BODY = "Internal Server Error";
export const FAILED_TYPE = "text/plain; charset=utf-8";
export const BROKEN_OFF = "The response was broken off, because the work of its request was not committed.";

/** A reply that reports an error is still true after a rollback. */
export function isRefused(verdict: Verdict, status: number): boolean {
  return verdict === "failed" || (verdict === "undone" && status < 400);
}

const NEUTRAL_HEADERS = new Set([
  ...["vary", "connection", "x-request-id"],
  ...["strict-transport-security", "content-security-policy", "x-content-type-options", "x-frame-options"],
]);

/** Whether a header says nothing of the work. Without those of CORS, a browser would hide the 500 from the page. */
export function outlivesFailure(lowerCaseName: string): boolean {
  return lowerCaseName.startsWith("access-control-") || NEUTRAL_HEADERS.has(lowerCaseName);
}
