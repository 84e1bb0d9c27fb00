import type { EventEmitter } from "node:events";
import type { Server } from "node:http";
import type { Writable } from "node:stream";

export class Api {
  constructor(
    readonly events: EventEmitter,
    readonly out: Writable,
    readonly env: NodeJS.ProcessEnv,
    readonly url: URL,
  ) {}
}
export type { Server };
