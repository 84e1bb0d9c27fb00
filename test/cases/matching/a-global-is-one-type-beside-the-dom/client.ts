import type { URLSearchParams as Query } from "node:url";

export class Client {
  constructor(
    readonly target: URL,
    readonly extra: Headers,
    readonly query: Query,
    readonly encoder: TextEncoder,
    readonly fallback?: Request,
  ) {}
}
